import dev.jostle.analysis.Msd;
import dev.jostle.analysis.RadialDistribution;
import dev.jostle.io.FileRecorder;
import dev.jostle.io.TableFile;
import dev.jostle.io.TrajectoryFile;
import dev.jostle.io.VtkFile;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** The Java half of test_files.py. Works in the current folder, then runs until it is killed. */
public class FileExchange {
  public static void main(String[] sources) {
    for (String source : sources) {
      TrajectoryFile.at(source).convertTo(source + ".csv");
    }
    TrajectoryFile hoomd = TrajectoryFile.at("images.gsd").timeStep(0.01);
    List.of("out.xyz", "out.lammpstrj", "out.gsd").forEach(hoomd::convertTo);
    TableFile.at("msd.csv").write(Msd.of(hoomd.read()));
    TableFile.at("rdf.csv").write(RadialDistribution.of(hoomd.read(), 12, 2.4));

    double[] index = IntStream.range(0, 24).asDoubleStream().toArray();
    VtkFile.grid(2, 3, 4, 0.5)
        .origin(new Vec3(1, 2, 3))
        .scalar("index", index)
        .vector("u", new double[24], index, new double[24])
        .write("field.vtk");

    var sim =
        Simulation.of(Particles.atOrigin(20).withRadius(0.4).bondedAsChain(), new Solvent(0.7, 1.3))
            .box(Box.aboveWall(3, 4))
            .integrator(step -> step.positions().add(7, 0.25, 0.5, 0.125))
            .timeStep(0.5)
            .seed(1)
            .build();
    for (String ending : List.of("xyz", "lammpstrj", "gsd")) {
      sim.attach(2, FileRecorder.create("killed." + ending));
    }
    sim.run(100);
    System.out.println("running");
    sim.run(20_000);
  }
}
