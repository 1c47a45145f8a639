"""Self-contained HTML pages from templates. Every value is escaped, so users' text stays text."""

from functools import lru_cache
from typing import Any

import jinja2


@lru_cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("shaftkit.views"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


def page(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)
