"""Self-contained HTML pages from templates. Every value is escaped, so users' text stays text."""

import base64
from functools import lru_cache
from typing import Any

import jinja2


@lru_cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("shaftkit.views"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    templates.filters["base64"] = lambda data: base64.b64encode(data).decode("ascii")
    return templates


def page(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)
