"""Read and rewrite the calls in a homework's cells, without running them."""

import ast
import json
import re
import warnings
from collections.abc import Mapping
from typing import Any

from shaftkit.errors import InputError


def find_call(source: str, name: str) -> ast.Call | None:
    """The first call of `something.name(...)`."""
    if f".{name}(" not in source:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(re.sub(r"(?m)^[%!]", "#", source))  # magics and shell lines are not Python
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return next((call for call in calls if getattr(call.func, "attr", None) == name), None)


def arguments(call: ast.Call) -> tuple[list[Any], dict[str, Any]]:
    """Those without names, and those with."""
    try:
        return (
            [ast.literal_eval(value) for value in call.args],
            {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in call.keywords},
        )
    except (ValueError, TypeError, RecursionError):
        raise InputError(
            f"the arguments of {getattr(call.func, 'attr', '')}() must be plain numbers, text, lists and "
            "{dictionaries}, with nothing to calculate"
        ) from None


def with_numbers(source: str, given: Mapping[str, Any]) -> str:
    """A given cell with other values, and its comments as they were."""
    call: Any = find_call(source, "given")
    lines = source.encode().splitlines(keepends=True)  # ast counts columns in bytes
    text = b"".join(lines)
    for keyword in reversed(call.keywords):
        node, value = keyword.value, given[keyword.arg]
        start = len(b"".join(lines[: node.lineno - 1])) + node.col_offset
        end = len(b"".join(lines[: node.end_lineno - 1])) + node.end_col_offset
        written = json.dumps(value, ensure_ascii=False)
        if isinstance(value, list) and len(written) > 70:
            written = (
                "[\n" + "".join(f"        {json.dumps(v, ensure_ascii=False)},\n" for v in value) + "    ]"
            )
        text = text[:start] + written.encode() + text[end:]
    return text.decode()
