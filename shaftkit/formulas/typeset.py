"""Typeset an expression in the order it was written, with symbols or with numbers in their place.

SymPy's own printers sort terms and split roots, so their output is not what a student would write.
"""

import ast
from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp

from shaftkit.units import Quantity, format_number, quantity_latex, quantity_text
from shaftkit.units.registry import number_latex

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_GIVEN_DIGITS = 6


@dataclass(frozen=True)
class Typeset:
    """One expression in LaTeX and in plain text, and how tightly it binds."""

    latex: str
    text: str
    binding: int = _ATOM

    def bracketed_below(self, binding: int) -> "Typeset":
        if self.binding >= binding:
            return self
        return Typeset(rf"\left({self.latex}\right)", f"({self.text})")


def typeset(expression: str, values: Mapping[str, Quantity] | None = None) -> Typeset:
    """`expression`, with `values` written in for the symbols that have one.

    >>> typeset("16*T/(pi*d**3)").latex
    '\\\\frac{16 \\\\, T}{\\\\pi \\\\, d^{3}}'
    """
    return _Typesetter(values or {}).visit(ast.parse(expression.strip(), mode="eval").body)


class _Typesetter(ast.NodeVisitor):
    def __init__(self, values: Mapping[str, Quantity]) -> None:
        self.values = values

    def visit_Constant(self, node: ast.Constant) -> Typeset:
        number = float(str(node.value))
        return Typeset(number_latex(number, _GIVEN_DIGITS), format_number(number, _GIVEN_DIGITS))

    def visit_Name(self, node: ast.Name) -> Typeset:
        if node.id not in self.values:
            return Typeset(sp.latex(sp.Symbol(node.id)), node.id)
        value = self.values[node.id]
        binding = _SUM if value.magnitude < 0 else _ATOM if value.unitless else _PRODUCT
        return Typeset(quantity_latex(value, _GIVEN_DIGITS), quantity_text(value, _GIVEN_DIGITS), binding)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Typeset:
        operand = self.visit(node.operand).bracketed_below(_PRODUCT)
        return Typeset(f"-{operand.latex}", f"-{operand.text}", _SUM)

    def visit_Call(self, node: ast.Call) -> Typeset:
        name, argument = ast.unparse(node.func), self.visit(node.args[0])
        if name in ("sqrt", "cbrt"):
            degree = "[3]" if name == "cbrt" else ""
            return Typeset(rf"\sqrt{degree}{{{argument.latex}}}", f"{name}({argument.text})", _POWER)
        spelled = {"log": "ln", "atan": "arctan", "asin": "arcsin", "acos": "arccos"}.get(name, name)
        return Typeset(rf"\{spelled}\left({argument.latex}\right)", f"{spelled}({argument.text})", _POWER)

    def visit_BinOp(self, node: ast.BinOp) -> Typeset:
        left, right = self.visit(node.left), self.visit(node.right)
        if isinstance(node.op, ast.Div):
            above, below = left.bracketed_below(_PRODUCT), right.bracketed_below(_POWER)
            return Typeset(
                rf"\frac{{{left.latex}}}{{{right.latex}}}", f"{above.text} / {below.text}", _PRODUCT
            )
        if isinstance(node.op, ast.Pow):
            base = left.bracketed_below(_ATOM)
            simple_fraction = isinstance(node.right, ast.BinOp) and "(" not in right.text
            exponent = right.text.replace(" ", "") if simple_fraction else right.latex
            power = right.bracketed_below(_ATOM).text
            return Typeset(f"{base.latex}^{{{exponent}}}", f"{base.text}^{power}", _POWER)
        if isinstance(node.op, ast.Mult):
            left, right = left.bracketed_below(_PRODUCT), right.bracketed_below(_PRODUCT)
            times = r"\times" if self.values or right.text[0].isdigit() else r"\,"
            return Typeset(f"{left.latex} {times} {right.latex}", f"{left.text} × {right.text}", _PRODUCT)
        sign, right = "+" if isinstance(node.op, ast.Add) else "-", right.bracketed_below(_PRODUCT)
        return Typeset(f"{left.latex} {sign} {right.latex}", f"{left.text} {sign} {right.text}", _SUM)

    def generic_visit(self, node: ast.AST) -> Typeset:
        raise ValueError(f"cannot typeset {ast.unparse(node)}")
