package org.rokdeepc.fmi.binding;

import java.lang.reflect.Constructor;
import java.nio.file.Path;
import org.javafmi.modeldescription.v2.Capabilities.Capability;
import org.javafmi.modeldescription.v2.ModelDescription;
import org.javafmi.proxy.FmuFile;

/**
 * Shows javafmi a library that we have already checked and unpacked.
 *
 * <p>The constructor of its FmuFile would unzip the archive without checks, parse XML with entities
 * on, and need a JVM flag. So this class is made as serialisation makes objects, without it.
 */
final class UnpackedFmuFile extends FmuFile {
  private String library;

  /** Never run, but the language asks for one. */
  UnpackedFmuFile(String library) {
    super(library);
    this.library = library;
  }

  static UnpackedFmuFile of(Path library) {
    try {
      Class<?> factoryType = Class.forName("sun.reflect.ReflectionFactory");
      Object factory = factoryType.getMethod("getReflectionFactory").invoke(null);
      Constructor<?> bare =
          (Constructor<?>)
              factoryType
                  .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                  .invoke(factory, UnpackedFmuFile.class, Object.class.getConstructor());
      UnpackedFmuFile file = (UnpackedFmuFile) bare.newInstance();
      file.library = library.toString();
      return file;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("javafmi needs the JDK module jdk.unsupported.", e);
    }
  }

  @Override
  public String getLibraryPath() {
    return library;
  }

  /** javafmi caches libraries by GUID, so two FMUs that share one would run the same code. */
  @Override
  public ModelDescription getModelDescription() {
    return new ModelDescription() {
      @Override
      public String getGuid() {
        return library;
      }

      @Override
      public boolean check(Capability capability) {
        return false;
      }
    };
  }

  @Override
  public void deleteTemporalFolder() {}
}
