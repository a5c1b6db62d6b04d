"""Ensembles from the real kernel on a real Spark master with two workers, all on loopback."""

import os
import shutil
import subprocess
import sys
import time

import pytest
from jupyter_client.manager import start_new_kernel
from test_kernel import Kernel

from jostle import jdk, layout, spark
from jostle.system import JostleError

# Variables, a method, a record and lambdas from cells. The integrator is added in a statement,
# whose class the kernel forgets. A replica leaves a mark, and waits for the file `gate`.
JOB = """
double stiffness = 2.5;
double[] start = {1, 0.5, -0.3};
record Spring(double k) implements Serializable { Vec3 pull(Vec3 r) { return r.times(-k); } }
Vec3 pull(Vec3 r) { return new Spring(stiffness).pull(r); }
var system = Simulation.of(Particles.at(new double[][] {start}), new Solvent(0.7, 1.3))
    .force(Forces.field("spring", (r, time) -> pull(r))).mobility(FreeDraining.stokes());
system.integrator(step -> {
  var x = step.positions();
  x.add(step.dt(), step.velocity(x, step.forces(x))).add(step.brownian(x));
});
String marks = "";
String gate = "";
void pause(Replica r) {
  if (marks.isEmpty()) return;
  try {
    Files.createTempFile(Path.of(marks), r.index() + "-" + r.get("dt") + "-", ".mark");
    while (r.index() >= 2 && !Files.exists(Path.of(gate))) Thread.sleep(20);
  } catch (IOException e) {
    throw new UncheckedIOException(e);
  } catch (InterruptedException e) {
    throw new StoppedException("cancelled");
  }
}
var sweep = Ensemble.of(r -> {
  pause(r);
  var sim = r.build(system.copy().timeStep(r.get("dt")));
  sim.run(200);
  r.put("x", sim.particles().position(0).x());
}).sweep("dt", 0.01, 0.02).replicas(4).seed(7);
String csv(EnsembleResult result) { return result.rows().write().toString("csv"); }
"""


def new_kernel(folder):
    manager, client = start_new_kernel(kernel_name="jostle", cwd=folder, startup_timeout=300)
    return Kernel(manager, client)


def shut_down(kernel):
    kernel.client.stop_channels()
    kernel.manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def cluster():
    # The oldest JDK, while the kernel takes the newest, as on many a real cluster.
    with spark.local_cluster(2, jdk.oldest()) as started:
        yield started


@pytest.fixture(scope="module")
def kernel(cluster, tmp_path_factory):
    kernel = new_kernel(tmp_path_factory.mktemp("spark"))
    kernel.run(JOB)
    # Spark takes paths for URIs, so the driver lies where that would go wrong.
    jar = shutil.copy(spark.driver_jar(), tmp_path_factory.mktemp("a b,c#d"))
    jars = os.pathsep.join([jar, str(spark.home() / "jars" / "*")])
    kernel.run(f"""
        System.setProperty("jostle.spark.classpath", "{jars}");
        String local = csv(sweep.run());
        var cluster = Cluster.spark("{cluster.url}", Map.of(
            "spark.executor.memory", "512m",
            "spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));""")
    yield kernel
    kernel.run("cluster.close();")
    shut_down(kernel)


def last_text(kernel, code):
    """The value of a cell, beside which there may be notices and a progress bar."""
    *_, last = kernel.messages(code)
    assert last["msg_type"] == "execute_result", last["content"]
    return last["content"]["data"]["text/plain"]


def hold_replicas(kernel, folder):
    (folder / "marks").mkdir()
    kernel.run(f'marks = "{folder / "marks"}"; gate = "{folder / "gate"}";')


def started(folder):
    return sorted(mark.name.rpartition("-")[0] for mark in (folder / "marks").iterdir())


def await_held(folder):
    """Waits until two replicas are done and each worker is in the middle of another."""
    deadline = time.monotonic() + 120
    while len(started(folder)) < 4:
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_the_table_is_that_of_the_local_run_and_follows_the_variables(kernel):
    assert last_text(kernel, "csv(sweep.run(cluster)).equals(local)") == "true"
    kernel.run("stiffness = 4; String stiffer = csv(sweep.run());")
    same = "List.of(csv(sweep.run(cluster)).equals(stiffer), stiffer.equals(local))"
    assert last_text(kernel, same) == "[true, false]"
    kernel.run("stiffness = 2.5;")


def test_spark_and_the_toolkit_never_see_each_other(kernel):
    kernel.run("""
        double sees(String name) {
          try { Class.forName(name); return 1; } catch (ClassNotFoundException e) { return 0; }
        }""")
    code = """
        var probe = Ensemble.of("seen",
            r -> sees("scala.Option") + 2 * sees("org.ejml.EjmlVersion"));
        List.of(probe.run().mean("seen").value(), probe.run(cluster).mean("seen").value())"""
    assert last_text(kernel, code) == "[2.0, 2.0]"


def test_what_cannot_travel_is_refused_by_name_and_errors_come_home(kernel):
    kernel.run('var sheet = Table.create("mine");')
    refusal = kernel.traceback('Ensemble.of("n", r -> sheet.rowCount()).run(cluster)')
    assert "the variable 'sheet' holds an object of type Table" in refusal[0]
    *_, error = kernel.messages('Ensemble.of("n", r -> r.get("size")).run(cluster)')
    assert "no parameter 'size'" in error["content"]["evalue"]


def test_stop_cancels_the_job_and_a_results_folder_resumes_it(kernel, tmp_path):
    hold_replicas(kernel, tmp_path)
    kept = f'sweep.keepIn(Path.of("{tmp_path / "results"}"))'
    messages = kernel.messages(f"{kept}.run(cluster)")
    next(m for m in messages if "2 of 8" in m["content"].get("data", {}).get("text/plain", ""))
    await_held(tmp_path)
    kernel.manager.interrupt_kernel()
    assert [m["msg_type"] for m in messages][-1] == "error"
    # Both cores were held, so this ends only if the cancellation has freed them.
    assert last_text(kernel, 'Ensemble.of("n", r -> 6).run(cluster).mean("n").value()') == "6.0"
    (tmp_path / "gate").touch()
    assert last_text(kernel, f"csv({kept}.run(cluster)).equals(local)") == "true"
    assert [started(tmp_path).count(task) for task in ("0-0.01", "1-0.01")] == [1, 1]

    # Another session, whose cells have other numbers, finds all the replicas locally.
    before = started(tmp_path)
    later = new_kernel(tmp_path)
    try:
        later.run("int padding = 1;" + JOB)
        later.run(f'marks = "{tmp_path / "marks"}"; gate = "{tmp_path / "gate"}";')
        assert later.text(f"csv({kept}.run()).hashCode()") == kernel.text("local.hashCode()")
        assert "other values" in later.traceback(f"stiffness = 3; {kept}.run()")[0]
    finally:
        shut_down(later)
    assert started(tmp_path) == before


def test_a_worker_killed_in_mid_run_leaves_the_table_unchanged(kernel, cluster, tmp_path):
    hold_replicas(kernel, tmp_path)
    messages = kernel.messages("csv(sweep.run(cluster)).equals(local)")
    next(messages)
    await_held(tmp_path)
    spark.kill(cluster.workers[0])
    (tmp_path / "gate").touch()
    *_, result = messages
    assert result["content"]["data"]["text/plain"] == "true"
    assert len(started(tmp_path)) == 9, "the killed worker's replica is run a second time"


def test_a_wrong_spark_home_is_named(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "jostle.spark"],
        env={**os.environ, "SPARK_HOME": str(tmp_path)},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1
    assert f"SPARK_HOME is {tmp_path}" in done.stderr


def test_a_wheel_takes_spark_from_spark_home_or_says_how_to_get_it(monkeypatch):
    home = spark.home()
    monkeypatch.setattr(layout, "installed", lambda: True)
    monkeypatch.setenv("SPARK_HOME", str(home))
    assert spark.classpath() == f"{layout.BUNDLE / layout.SPARK_JAR}{os.pathsep}{home}/jars/*"
    monkeypatch.delenv("SPARK_HOME")
    monkeypatch.setitem(sys.modules, "pyspark", None)
    with pytest.raises(JostleError, match=r"pip install 'jostle\[spark\]'"):
        spark.classpath()
