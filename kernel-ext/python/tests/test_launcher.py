"""The launcher's set-up, on a small checkout with stand-ins for the JDK and Maven."""

import os
import shutil
import subprocess
import sys

import pytest

from jostle import jdk, layout, suite
from jostle.system import JostleError

MAVEN = """#!/bin/sh
echo built >> builds.log
echo chatter
[ -e broken ] && exit 1
sleep 0.3
mkdir -p toolkit/cli/target
cat toolkit/cli/src/main/A.java > toolkit/cli/target/jostle-cli-0.1.0.jar
printf %s "$PWD/pom.xml" > toolkit/cli/target/classpath.txt
"""


def script(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    file.chmod(0o755)


def fake_jdk(home, version, tools=("java", "javac")):
    for tool in tools:
        script(home / "bin" / tool, '#!/bin/sh\nprintf "%s\\n" "$@"\n')
    (home / "release").write_text(f'JAVA_VERSION="{version}"\n')
    return home


class Checkout:
    def __init__(self, folder):
        self.root = folder / "my clone"
        shutil.copytree(layout.PACKAGE.parent, self.root / "kernel-ext" / "python")
        shutil.copy(layout.checkout() / "jostle", self.root)
        self.source = self.root / "toolkit/cli/src/main/A.java"
        script(self.source, "class A {}")
        (self.root / "pom.xml").touch()
        self.bin = folder / "bin"
        script(self.bin / "mvn", MAVEN)
        for tool in ("cat", "dirname", "mkdir", "readlink", "sleep"):
            (self.bin / tool).symlink_to(shutil.which(tool))
        (self.bin / "python3").symlink_to(os.path.realpath(sys.executable))
        self.env = {
            "PATH": str(self.bin),
            "JOSTLE_JAVA_HOME": str(fake_jdk(folder / "a jdk", "21.0.2")),
        }

    def start(self, *arguments):
        pipe = subprocess.PIPE
        return subprocess.Popen(
            [self.root / "jostle", *arguments], env=self.env, stdout=pipe, stderr=pipe, text=True
        )

    def run(self, *arguments):
        process = self.start(*arguments)
        return *process.communicate(timeout=60), process.returncode

    def builds(self):
        return len((self.root / "builds.log").read_text().splitlines())


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_it_builds_once_and_again_only_after_a_change(checkout):
    out, err, status = checkout.run("analyze", "msd", "my file.csv", "--dt", "2")
    assert (err, status) == ("jostle: building toolkit/cli\n", 0)
    assert out.splitlines()[-6:] == [
        "dev.jostle.cli.Main",
        "analyze",
        "msd",
        "my file.csv",
        "--dt",
        "2",
    ]
    assert "chatter" not in out

    checkout.source.touch()
    assert checkout.run("convert", "a", "b")[1:] == ("", 0)
    assert checkout.builds() == 1

    checkout.source.write_text("class A { int b; }")
    checkout.run("convert", "a", "b")
    assert checkout.builds() == 2


def test_calls_at_the_same_time_share_one_build(checkout):
    calls = [checkout.start("convert", "a", "b") for _ in range(3)]
    assert len({call.communicate(timeout=60)[0] for call in calls}) == 1
    assert [call.returncode for call in calls] == [0, 0, 0]
    assert checkout.builds() == 1


def test_a_failed_build_shows_why_and_is_tried_again(checkout):
    (checkout.root / "broken").touch()
    out, err, status = checkout.run("convert", "a", "b")
    assert (out, status) == ("", 1)
    assert "chatter" in err
    (checkout.root / "broken").unlink()
    assert checkout.run("convert", "a", "b")[2] == 0


@pytest.mark.parametrize(
    ("tool", "advice"), [("mvn", "install Maven"), ("python3", "install Python")]
)
def test_a_missing_prerequisite_gets_one_line(checkout, tool, advice):
    (checkout.bin / tool).unlink()
    out, err, status = checkout.run("lab")
    assert (out, status, len(err.splitlines())) == ("", 1, 1)
    assert advice in err


def test_a_missing_notebook_is_reported_before_any_set_up(checkout):
    assert checkout.run("run", "absent.ipynb") == (
        "",
        "jostle: there is no notebook absent.ipynb\n",
        1,
    )


def test_the_newest_jdk_runs_and_the_oldest_builds(tmp_path, monkeypatch):
    for name in ("JAVA_HOME", "JOSTLE_JAVA_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(jdk, "USUAL_PLACES", [f"{tmp_path}/*"])
    fake_jdk(tmp_path / "old", "1.8.0_402")
    fake_jdk(tmp_path / "runtime only", "26", tools=["java"])
    with pytest.raises(JostleError, match="install a JDK 17"):
        jdk.newest()

    for name, version in {"a": "21.0.2", "b": "25", "c": "17.0.15"}.items():
        fake_jdk(tmp_path / name, version)
    assert (jdk.oldest().version, jdk.newest().version) == (17, 25)


def test_a_runner_that_fails_without_a_report_counts_as_a_failure(tmp_path):
    report = tmp_path / "report.xml"
    report.write_text(
        "<s><testcase/><testcase><skipped/></testcase><testcase><error/></testcase></s>"
    )
    assert suite.count([report], 1) == {"passed": 1, "skipped": 1, "failed": 1}
    assert suite.count([], 1) == {"failed": 1}


def test_the_suite_times_each_notebook_and_leaves_exercises_to_their_solutions(
    tmp_path, monkeypatch, capsys
):
    files = [
        tmp_path / "notebooks" / name for name in ("1/a.ipynb", "1/exercises.ipynb", "b.ipynb")
    ]
    runs = {"a": ("passed", 12.4), "b": ("failed", 3.0)}
    monkeypatch.setattr(suite.layout, "checkout", lambda: tmp_path)
    monkeypatch.setattr(suite.layout, "notebooks", lambda: files)
    monkeypatch.setattr(suite.jars, "classpath", lambda module: "")
    monkeypatch.setattr(suite, "_java", lambda root: suite.count([], 0))
    monkeypatch.setattr(suite, "_python", lambda root: suite.count([], 0))
    monkeypatch.setattr(suite, "_notebook", lambda name: runs[name.stem])

    assert suite.test() == 1
    assert capsys.readouterr().out == "1 passed, 1 failed\n"
    times = (tmp_path / "out/times.csv").read_text()
    assert times == "notebook,seconds\nnotebooks/1/a.ipynb,12\nnotebooks/b.ipynb,3\n"
