"""`jostle run`, in the real kernel where it needs one."""

import json
import os
import re
from pathlib import Path

import pytest
from nbformat import v4

from jostle import checks, notebook, page
from jostle.system import JostleError

HEADER = "quantity,source,expected,measured,error,tolerance,passed\n"


def show_checks(rows):
    return f"""var data = new org.dflib.jjava.jupyter.kernel.display.DisplayData("checks");
        data.putData("{checks.MIME_TYPE}", {json.dumps(HEADER + rows)});
        data"""


def write(file, *cells):
    file.parent.mkdir(exist_ok=True)
    notebook.write(v4.new_notebook(cells=[v4.new_code_cell(cell) for cell in cells]), file)
    return file


def test_a_run_writes_three_files_and_works_in_the_notebooks_folder(jostle, tmp_path):
    rows = "D,theory,2,2.01,0.01,0.04,true\nR,disputed,5,7,0.1,0.4,false\n"
    source = write(
        tmp_path / "my course" / "a b.v2.ipynb",
        'var word = java.nio.file.Files.readString(java.nio.file.Path.of("beside.txt"));',
        "import java.time.Duration;",
        'System.out.print(word + System.getenv("JOSTLE_PAPER"));',
        show_checks(rows),
    )
    (source.parent / "beside.txt").write_text("paper=")
    before = source.read_bytes()

    done = jostle("run", source, "--paper", "--out", "the results", cwd=tmp_path)

    out = tmp_path / "the results"
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    assert (out / "a b.v2.checks.csv").read_text() == HEADER + rows
    assert "paper=1" in (out / "a b.v2.html").read_text()
    assert notebook.read(out / "a b.v2.ipynb").metadata == notebook.METADATA
    assert source.read_bytes() == before


def test_a_failed_cell_or_check_fails_the_run_and_keeps_the_results(jostle, tmp_path):
    source = write(
        tmp_path / "bad.ipynb",
        show_checks("D,theory,2,3,0.01,0.04,false\n"),
        'throw new IllegalStateException("paper is " + System.getenv("JOSTLE_PAPER"));',
        'System.out.print("not reached");',
    )

    done = jostle("run", source, cwd=tmp_path, env={**os.environ, "JOSTLE_PAPER": "1"})

    assert done.returncode == 1
    assert "cell 2 failed" in done.stderr
    assert "paper is null" in done.stderr
    assert "check failed: D: measured 3, expected 2" in done.stderr
    assert [bool(cell.outputs) for cell in notebook.read(tmp_path / "out/bad.ipynb").cells] == [
        True,
        True,
        False,
    ]


def test_a_kernel_that_dies_is_reported(tmp_path):
    document = notebook.read(write(tmp_path / "dies.ipynb", "Runtime.getRuntime().halt(3);"))
    (failure,) = notebook.execute(document, tmp_path).failures
    assert failure.startswith("the kernel ended in cell 1")


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"{}", b'{"nbformat": 4}', b'{"nbformat": 9}', b"\xff\xfe"]
)
def test_a_file_that_is_no_notebook_is_named(content, tmp_path):
    (tmp_path / "x.ipynb").write_bytes(content)
    with pytest.raises(JostleError, match=r"x\.ipynb is not a Jupyter notebook"):
        notebook.read(tmp_path / "x.ipynb")


def test_checks_are_merged_and_their_labels_stay_text():
    first = '"=SUM(A1), twice",paper,-1,-1,0,0.1,true\n'
    merged = checks.parse([HEADER + first, HEADER + first + "b,control,1,1,0,0.1,\n"])
    assert [check.fails_run() for check in merged] == [False, True]
    assert checks.to_csv(merged).splitlines()[1] == '"\'=SUM(A1), twice",paper,-1,-1,0,0.1,true'
    with pytest.raises(JostleError, match="columns"):
        checks.parse(["quantity,passed\na,true\n"])


def test_the_page_needs_no_network_and_labels_stay_text():
    figure = {"data": [{"y": [1, 2]}], "layout": {"title": {"text": "</script><b id=label>"}}}
    plot = v4.new_code_cell("plot", outputs=[v4.new_output("display_data", {page.PLOTLY: figure})])
    text = v4.new_markdown_cell(r"$\alpha<2$, $\text{<b id=formula>}$ and $\frac{1}{$")

    html = page.render(v4.new_notebook(cells=[text, plot]), Path("demo.ipynb"))

    assert not re.findall(r"<(?:script|link|img)[^<>]{0,80}(?:src|href)=\"http", html)
    assert "Plotly.newPlot(document.currentScript" in html
    assert "plotly.js v" in html
    assert "<mi>\N{GREEK SMALL LETTER ALPHA}</mi>" in html
    assert not re.findall(r"<b\W+id", html)


def test_a_finished_progress_bar_is_not_stored():
    outputs = [v4.new_output("display_data", {"text/plain": text}) for text in ("", "Stopped")]
    document = v4.new_notebook(cells=[v4.new_markdown_cell(), v4.new_code_cell(outputs=outputs)])
    notebook.drop_finished_bars(document)
    assert list(notebook.outputs(document)) == outputs[1:]
