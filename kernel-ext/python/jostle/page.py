"""A notebook as one HTML page that needs no network: plots stay live, and formulas are MathML."""

import copy
import html
import json
from importlib import resources
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from jinja2 import pass_context
from latex2mathml.converter import convert_to_element
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

from jostle.notebook import outputs

PLOTLY = "application/vnd.plotly.v1+json"

TEMPLATE = """
{%- extends 'lab/index.html.j2' -%}
{%- block html_head_js -%}{%- endblock html_head_js -%}
{%- block html_head_js_mathjax -%}{%- endblock html_head_js_mathjax -%}
{%- block html_head_js_mermaidjs -%}{%- endblock html_head_js_mermaidjs -%}
"""


def render(notebook: NotebookNode, source: Path) -> str:
    notebook = copy.deepcopy(notebook)
    plots = [output.data for output in outputs(notebook) if PLOTLY in output.get("data", {})]
    for data in plots:
        data["text/html"] = _plot(data.pop(PLOTLY))
    exporter = _Exporter(raw_template=TEMPLATE, embed_images=True)  # type: ignore[no-untyped-call]
    origin = {"metadata": {"name": source.stem, "path": str(source.parent)}}
    page, _ = exporter.from_notebook_node(notebook, origin)
    if not plots:
        return page
    library = resources.files("plotly") / "package_data" / "plotly.min.js"
    return page.replace(
        "</head>", f"<script>{library.read_text(encoding='utf-8')}</script></head>", 1
    )


def _plot(figure: object) -> str:
    literal = json.dumps(figure).replace("<", "\\u003c")  # No label can end the script.
    draw = f"Plotly.newPlot(document.currentScript.previousElementSibling, {literal})"
    return f'<div style="width: 100%"></div><script>{draw}</script>'


def _mathml(latex: str, display: str) -> str:
    try:
        markup = ElementTree.tostring(
            convert_to_element(latex, display=display), encoding="unicode"
        )
    except Exception:  # The converter's errors share no narrower type.
        return f"<code>{html.escape(latex)}</code>"
    # The converter writes symbols as character references; all other text stays escaped.
    return markup.replace("&amp;#x", "&#x")


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _mathml(body, "inline")

    def block_math(self, body: str) -> str:
        return _mathml(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return _mathml(rf"\begin{{{name}}}{body}\end{{{name}}}", "block")


class _Exporter(HTMLExporter):
    @pass_context
    def markdown2html(self, context: Any, source: str) -> str:
        renderer = _Renderer(
            escape=False,
            embed_images=True,
            path=context["resources"]["metadata"]["path"],
            attachments=context.get("cell", {}).get("attachments", {}),
        )
        return MarkdownWithMath(renderer=renderer).render(source)
