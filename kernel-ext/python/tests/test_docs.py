"""Runs every ```java block of the README and the manual in the real kernel.

The blocks of a page share their variables. Pages share a kernel, which forgets them in between.
"""

import re

import pytest
from jupyter_client.manager import run_kernel

from jostle import kernel, layout, notebook

ROOT = layout.checkout()
FORGET = """
{
  var shell = org.dflib.jjava.kernel.JavaNotebookStatics.kernel().getJShell();
  shell.snippets()
      .filter(s -> s instanceof jdk.jshell.PersistentSnippet).skip(%s)
      .filter(s -> shell.status(s).isActive()).toList().forEach(shell::drop);
}
"""
COUNT = """
System.out.print(org.dflib.jjava.kernel.JavaNotebookStatics.kernel().getJShell().snippets()
    .filter(s -> s instanceof jdk.jshell.PersistentSnippet).count());
"""


def blocks(page):
    return re.findall(
        r"^ *```java\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


class Shell:
    def __init__(self, client):
        self.client = client

    def run(self, code):
        """Returns what the code prints, and fails the test if the code does."""
        contents = []
        reply = self.client.execute_interactive(
            code,
            timeout=300,
            stop_on_error=False,
            output_hook=lambda message: contents.append(message["content"]),
        )
        if reply["content"]["status"] != "ok":
            reason = "\n".join(
                line for content in contents for line in content.get("traceback", [])
            )
            pytest.fail(f"{code}\n{notebook.without_colour(reason)}", pytrace=False)
        return "".join(content.get("text", "") for content in contents)


@pytest.fixture(scope="module")
def fresh_shell(tmp_path_factory):
    folder = tmp_path_factory.mktemp("docs")
    (folder / "datasets").symlink_to(ROOT / "datasets")
    with run_kernel(kernel_name=kernel.NAME, cwd=folder, startup_timeout=300) as client:
        shell = Shell(client)
        built_in = shell.run(COUNT)

        def fresh():
            shell.run(FORGET % built_in)
            return shell

        yield fresh


PAGES = [
    page for page in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")]) if blocks(page)
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, fresh_shell):
    shell = fresh_shell()
    for block in blocks(page):
        print(shell.run(block))


def test_one_page_cannot_lean_on_another(fresh_shell):
    assert fresh_shell().run("int leftOver = 6; System.out.print(leftOver * 7);") == "42"
    with pytest.raises(pytest.fail.Exception, match="cannot find symbol"):
        fresh_shell().run("System.out.print(leftOver);")
