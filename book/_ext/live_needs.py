"""Which earlier statements of a page a cell needs, and whether a browser can run them.

This follows names through the source, a top-level statement at a time, so that a check can run
without the imports and samples that stand beside what it uses. It runs in the browser too, on what
the reader has typed.
"""

import ast
import builtins
import symtable
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

_IN_BROWSER = {"sympy", "mpmath", "flint", "tensorrank", "IPython", *sys.stdlib_module_names}
# The parts of the package that need numpy or a kernel.
_BUILD_MODULES = ("tensorrank.checks.census", "tensorrank.checks.sampling", "tensorrank.widgets")
_BUILD_ATTRIBUTES = {"classify", "sample", "to_numpy"}
_MUTATORS = {"add", "append", "extend", "insert", "pop", "remove", "setdefault", "sort", "update"}
_MUTATORS |= {"col_del", "col_op", "col_swap", "row_del", "row_op", "row_swap"}
_FUNCTIONS = (ast.FunctionDef, ast.Lambda, ast.ClassDef)
_SCOPES = (*_FUNCTIONS, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass(eq=False)
class Statement:
    """`needs` are the statements that made the values it reads; `unknown`, names that none made."""

    cell: int
    node: ast.stmt
    reads: set[str]
    needs: set["Statement"] = field(default_factory=set)
    unknown: set[str] = field(default_factory=set)

    @property
    def runs_in_browser(self) -> bool:
        return not self.unknown and not any(map(_needs_the_build, ast.walk(self.node)))


class Page:
    """The statements of a page's code cells, in order."""

    def __init__(self, cells: list[str]) -> None:
        self._statements: list[Statement] = []
        self._makers: dict[str, list[Statement]] = {}
        for cell, source in enumerate(cells):
            for node, reads in _parsed(source):
                self._add(Statement(cell, node, reads))

    def to_run(self, cell: int) -> list[Statement]:
        """The cell's statements, after the earlier ones that they need."""
        wanted = {statement for statement in self._statements if statement.cell == cell}
        for statement in reversed(self._statements):
            if statement in wanted:
                wanted |= statement.needs
        return [statement for statement in self._statements if statement in wanted]

    def _add(self, statement: Statement) -> None:
        bound = set(_bound(statement.node))
        names, changed = list(statement.reads), set(_changed(_outside_scopes(statement.node)))
        for name in names:
            if name not in self._makers and name not in {*bound, *dir(builtins), "display"}:
                statement.unknown.add(name)
            for maker in self._makers.get(name, []):
                statement.needs.add(maker)
                # A function reads and changes the page's values when it is called.
                if any(isinstance(node, _FUNCTIONS) for node in ast.walk(maker.node)):
                    names += maker.reads.difference(names)
                    changed |= maker.reads.intersection(_changed(ast.walk(maker.node)))
        for name in changed:
            self._makers.get(name, []).append(statement)
        self._makers |= {name: [statement] for name in bound}
        self._statements.append(statement)


@cache  # Each run in the browser looks at all the cells above it again.
def _parsed(source: str) -> list[tuple[ast.stmt, set[str]]]:
    try:
        return [(node, _reads([node])) for node in ast.parse(source).body]
    except SyntaxError:  # IPython's own syntax. Such a cell gives nothing.
        return []


def _reads(block: list[ast.stmt]) -> set[str]:
    """The page's names that a block may read before it has bound them itself."""
    reads: set[str] = set()
    bound: set[str] = set()
    for node in block:
        if isinstance(node, ast.For):
            inside = _reads(node.body + node.orelse) - set(_bound(node.target))
            reads |= (_globals_in(node.iter) | inside) - bound
        else:
            reads |= _globals_in(node) - bound
        if isinstance(node, ast.AugAssign):
            reads |= set(_bound(node.target)) - bound
        bound.update(_bound(node))
    return reads


def _globals_in(node: ast.AST) -> set[str]:
    tables = [symtable.symtable(ast.unparse(node), "<cell>", "exec")]
    for table in tables:
        tables += table.get_children()
    symbols = (symbol for table in tables for symbol in table.get_symbols())
    return {s.get_name() for s in symbols if s.is_global() and s.is_referenced()}


def _outside_scopes(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, _SCOPES):
        for child in ast.iter_child_nodes(node):
            yield from _outside_scopes(child)


def _bound(statement: ast.AST) -> Iterator[str]:
    for node in _outside_scopes(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.alias):
            yield node.asname or node.name.partition(".")[0]


def _changed(nodes: Iterator[ast.AST]) -> Iterator[str]:
    """The names whose values are changed in place, as `A[0, 0] = 1` does."""
    for node in nodes:
        if isinstance(node, ast.Subscript | ast.Attribute) and (
            isinstance(node.ctx, ast.Store) or getattr(node, "attr", "") in _MUTATORS
        ):
            while isinstance(node, ast.Subscript | ast.Attribute):
                node = node.value
            if isinstance(node, ast.Name):
                yield node.id


def _needs_the_build(node: ast.AST) -> bool:
    if not isinstance(node, ast.Import | ast.ImportFrom):
        return isinstance(node, ast.Attribute) and node.attr in _BUILD_ATTRIBUTES
    package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
    return any(
        name.partition(".")[0] not in _IN_BROWSER or name.startswith(_BUILD_MODULES)
        for name in (package + alias.name for alias in node.names)
    )
