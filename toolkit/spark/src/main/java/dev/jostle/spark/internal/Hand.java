package dev.jostle.spark.internal;

import java.io.File;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/**
 * Computes one partition's tasks on a worker. The toolkit gets a class loader that cannot see
 * Spark's libraries, and keeps it from job to job, so that its code stays compiled.
 */
final class Hand extends AbstractFunction1<Iterator<int[]>, Object[]> implements Serializable {
  private static final long serialVersionUID = 1;

  private static List<String> loadedJars = List.of();
  private static ClassLoader toolkit;
  private static long openedParcel = -1;
  private static IntFunction<?> job;

  private final List<String> jars;
  private final Broadcast<byte[]> parcel;

  Hand(List<String> jars, Broadcast<byte[]> parcel) {
    this.jars = jars;
    this.parcel = parcel;
  }

  /** The answers, up to the first that is a job's exception, which ends the whole job anyway. */
  @Override
  public Object[] apply(Iterator<int[]> partition) {
    IntFunction<?> compute = open(jars, parcel);
    List<Object> answers = new ArrayList<>();
    for (int task : partition.next()) {
      Object answer = compute.apply(task);
      answers.add(answer);
      if (!(answer instanceof byte[])) {
        break;
      }
    }
    return answers.toArray();
  }

  private static synchronized IntFunction<?> open(List<String> jars, Broadcast<byte[]> parcel) {
    if (openedParcel == parcel.id()) {
      return job;
    }
    try {
      if (!jars.equals(loadedJars)) {
        URL[] urls = new URL[jars.size()];
        for (int k = 0; k < urls.length; k++) {
          urls[k] = new File(SparkFiles.get(jars.get(k))).toURI().toURL();
        }
        toolkit = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
        loadedJars = jars;
      }
      Method open =
          toolkit.loadClass("dev.jostle.ensemble.Parcel").getDeclaredMethod("open", byte[].class);
      open.setAccessible(true);
      job = (IntFunction<?>) open.invoke(null, (Object) parcel.value());
      openedParcel = parcel.id();
      return job;
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("a worker cannot unpack the job: " + e.getCause(), e);
    } catch (ReflectiveOperationException | MalformedURLException e) {
      throw new IllegalStateException("a worker cannot load the toolkit: " + e, e);
    }
  }
}
