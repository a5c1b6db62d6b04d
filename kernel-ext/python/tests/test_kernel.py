"""The extension in the real kernel."""

import base64
import os
import re
import time

import nbformat
import pytest
from cells import IS_ON_A_WHOLE_STEP, SLOW_SIMULATION
from jupyter_client.manager import start_new_kernel

PLOTLY = "application/vnd.plotly.v1+json"

packaged = pytest.mark.skipif(
    "JOSTLE_PREBUILT_CLASSPATH" in os.environ, reason="only Maven packs the sources for help"
)


class Kernel:
    def __init__(self, manager, client):
        self.manager = manager
        self.client = client

    def messages(self, code):
        """Runs a cell, and yields its outputs as they come."""
        request = self.client.execute(code, stop_on_error=False)
        while True:
            message = self.client.get_iopub_msg(timeout=120)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message

    def run(self, code):
        messages = list(self.messages(code))
        assert [m["content"] for m in messages if m["msg_type"] in ("error", "stream")] == []
        return messages

    def show(self, code):
        return self.run(code)[-1]["content"]["data"]

    def text(self, code):
        return self.show(code)["text/plain"]

    def traceback(self, code):
        (error,) = [m["content"] for m in self.messages(code) if m["msg_type"] == "error"]
        return [re.sub(r"\x1b\[[0-9;]*m", "", line) for line in error["traceback"]]


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kernel")
    manager, client = start_new_kernel(kernel_name="jostle", cwd=folder, startup_timeout=300)
    yield Kernel(manager, client)
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_the_toolkit_is_imported_but_not_its_internals(kernel):
    names = "List.of(Vec3.class, Msd.class, Plot.class, Checks.class, DoubleColumn.class).size()"
    assert kernel.text(names) == "5"
    assert "cannot find symbol" in "\n".join(kernel.traceback("Formats.class"))


def test_a_later_import_loses_no_variable(kernel):
    kernel.run(SLOW_SIMULATION + "sim.run(3);")
    kernel.run("var chain = Particles.atOrigin(5); Table rows = chain.table(); double dt = 0.25;")
    kernel.run("DoubleUnaryOperator line = t -> dt * t; long twice() { return 2 * sim.steps(); }")
    for name in ("java.text.*", "java.util.zip.CRC32", "static java.lang.Math.*"):
        kernel.run(f"import {name};")
    state = "List.of(twice(), path.size(), chain.size(), rows.rowCount(), line.applyAsDouble(2))"
    assert kernel.text(state) == "[6, 4, 5, 5, 0.5]"


def test_a_long_table_is_cut_rounded_and_escaped(kernel):
    shown = kernel.show("""
        var many = new ResultTable("<i>name</i>", "value");
        for (int i = 1; i <= 5000; i++) many.add("<script>" + i, i * Math.PI * 1e-15);
        many.table().setName("<u>mine</u>")""")
    html = shown["text/html"]
    assert not re.search("<(script|i|u)>", html)
    assert "&lt;script&gt;5000" in html
    assert ">3.1416e-15<" in html
    assert html.count("<tr>") < 20
    assert "5,000 rows" in shown["text/plain"]
    assert "<script>5000" in shown["text/plain"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("sim", "time step"),
        ("sim.explain()", "<details"),
        ("path", "Trajectory of 1 frame"),
        ("sim.particles()", ">0.4<"),
        ('(Tabular) () -> Table.create(DoubleColumn.create("own", 2.5))', ">2.5<"),
        ('DoubleColumn.create("own", 2.5)', ">2.5<"),
    ],
)
def test_results_show_as_tables(kernel, code, words):
    shown = kernel.show(SLOW_SIMULATION + code)
    assert "<table" in shown["text/html"]
    assert words in shown["text/html"]
    assert "@" not in shown["text/plain"]


def test_checks_carry_their_csv(kernel):
    shown = kernel.show('new Checks().theory("a < b", 2, new Estimate(3.5, 0.25))')
    assert shown["text/x-jostle-checks+csv"].splitlines() == [
        "quantity,source,expected,measured,error,tolerance,passed",
        "a < b,theory,2.0,3.5,0.25,1.0,false",
    ]
    assert "a &lt; b" in shown["text/html"]
    assert "FAILED" in shown["text/html"]


def test_a_wrong_answer_to_an_exercise_gets_its_hint_and_a_failed_check(kernel):
    shown = kernel.show('Exercise.of("a", () -> 4).hint(2, "Halve it.").against(() -> 2, 0.01)')
    assert shown["text/plain"].endswith("a: 4 is wrong. Halve it.")
    assert shown["text/x-jostle-checks+csv"].endswith(",false\n")


def test_eight_heavy_plots_fit_in_a_notebook(kernel):
    messages = kernel.run("""
        var dice = new Random(1);
        double[] t = IntStream.range(0, 100_000).asDoubleStream().toArray();
        double[] noise = dice.doubles(t.length).toArray();
        double[] side = Arrays.copyOf(t, 128);
        double[][] field = new double[128][];
        Arrays.setAll(field, i -> dice.doubles(128).toArray());
        var beads = Particles.atOrigin(100).withRadius(0.4).bondedAsChains(20);
        var movie = new Trajectory(beads);
        for (int f = 0; f < 500; f++) {
          var positions = Vectors.wrap(dice.doubles(300, 0, 9).toArray());
          movie.add(new Frame(f, f, Box.periodic(9), positions));
        }
        for (Graphic plot : List.of(
            Plot.of(t, noise), Plot.of(t, t, noise).theory("t", x -> x).logLog(),
            Plot.of(t, noise, noise), Plot.of(noise, t), Plot.histogram(noise),
            Plot.heatMap(side, side, field), Plot.arrows(side, side, field, field), Plot.of(movie)))
          display(plot);""")
    outputs = [nbformat.v4.output_from_msg(message) for message in messages]
    assert len(outputs) == 8
    for output in outputs:
        assert output.data[PLOTLY]["data"]
        assert base64.b64decode(output.data["image/png"]).startswith(b"\x89PNG")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    assert len(nbformat.writes(notebook).encode()) < 460_000


def test_an_error_shows_its_message_first_and_a_short_trace(kernel):
    kernel.run("Solvent thick(double viscosity) { return new Solvent(viscosity, 1.3); }")
    lines = kernel.traceback("thick(-0.7)")
    assert re.search("viscosity.*-0.7", lines[0])
    assert len(lines) <= 4
    assert "Solvent" in lines[1]
    assert "thick" in lines[-1]


def test_only_a_long_run_has_a_bar_and_nothing_stays_of_it(kernel):
    kernel.run(SLOW_SIMULATION + "sim.step();")
    assert kernel.run("sim.run(2);") == []
    messages = kernel.run("sim.run(100);")
    assert [m["msg_type"] for m in messages].count("display_data") == 1
    assert "<progress" in messages[0]["content"]["data"]["text/html"]
    assert re.fullmatch(
        r"\d+ of 100 steps, \d+ s left", messages[0]["content"]["data"]["text/plain"]
    )
    assert messages[-1]["content"]["data"] == {"text/plain": ""}


def test_an_interrupt_stops_on_a_whole_step_and_the_run_continues(kernel):
    kernel.run(SLOW_SIMULATION)
    messages = kernel.messages("sim.run(1_000_000);")
    next(messages)
    kernel.manager.interrupt_kernel()
    *_, note, error = messages
    assert error["msg_type"] == "error"
    steps = int(kernel.text("sim.steps()"))
    assert note["content"]["data"]["text/plain"].startswith(f"Stopped after {steps} of 1,000,000")
    time.sleep(0.2)
    assert kernel.text("sim.run(3); sim.steps()") == str(steps + 3)
    assert kernel.text(IS_ON_A_WHOLE_STEP) == "true"


def test_a_run_of_quick_steps_also_says_where_it_stopped(kernel):
    kernel.run("""
        var quick = Simulation.of(Particles.atOrigin(1), new Solvent(0.7, 1.3))
            .integrator(step -> {}).timeStep(0.5).seed(7).build();""")
    messages = kernel.messages("quick.run(1_000_000_000_000L);")
    next(messages)
    kernel.manager.interrupt_kernel()
    *_, note, _ = messages
    steps = int(kernel.text("quick.steps()"))
    assert note["content"]["data"]["text/plain"].startswith(f"Stopped after {steps:,} of")


def test_a_blow_up_names_the_particle_and_keeps_what_was_recorded(kernel):
    kernel.run("""
        Integrator unstable =
            step -> step.positions().add(2, step.time() > 2 ? Double.NaN : 0.1, 0, 0);
        var wild = Simulation.of(Particles.atOrigin(3), new Solvent(0.7, 1.3))
            .integrator(unstable).timeStep(0.5).seed(7).build();
        var kept = wild.record(1);""")
    assert "particle 2" in kernel.traceback("wild.run(100)")[0]
    assert kernel.text("List.of(wild.steps(), kept.size())") == "[5, 6]"


def test_the_catalog_lists_what_is_built_in(kernel):
    assert "Rpy.unbounded()" in kernel.show("Catalog.mobilities()")["text/html"]


@packaged
@pytest.mark.parametrize("role", ["forces", "mobilities", "integrators", "constraints", "fluids"])
def test_the_catalog_describes_every_entry(kernel, role):
    _, _, *rows = kernel.text(f"Catalog.{role}()").splitlines()
    assert rows
    assert [row for row in rows if not re.search(r"\)  +\S", row)] == []
    assert [row for row in rows if row.endswith(("Eq.", "Eqs."))] == []


@pytest.mark.parametrize(
    ("code", "match"),
    [("Bonds.fe", "fene("), ("sim.runF", "runFor("), ("new Erm", "ErmakMcCammon")],
)
def test_tab_completes_the_toolkit(kernel, code, match):
    kernel.run(SLOW_SIMULATION)
    matches = kernel.client.complete(code, reply=True, timeout=120)["content"]["matches"]
    assert [each for each in matches if each.startswith(match)]


@packaged
def test_shift_tab_shows_parameter_names_and_javadoc(kernel):
    reply = kernel.client.inspect("Bonds.fene()", len("Bonds.fene("), reply=True, timeout=120)
    shown = reply["content"]["data"]
    assert "fene(double stiffness, double maxLength)" in shown["text/plain"]
    assert "ln(1" in shown["text/plain"]


def test_a_figure_of_plotly_java_is_shown(kernel):
    figure = kernel.show("""
        tech.tablesaw.plotly.api.BoxPlot.create("Sizes",
            new ResultTable("kind", "size").add("it's", 2e-15).add("b", Double.NaN).table(),
            "kind", "size")""")[PLOTLY]
    assert figure["layout"]["title"] == {"text": "Sizes"}
    assert figure["data"][0]["x"] == ["it's", "b"]
    assert figure["data"][0]["y"] == [2e-15, None]
