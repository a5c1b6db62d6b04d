<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.jostle</groupId>
    <artifactId>jostle-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jostle-kernel</artifactId>
  <description>The extension that brings the toolkit into the JJava kernel</description>

  <dependencies>
    <dependency>
      <groupId>dev.jostle</groupId>
      <artifactId>jostle-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.jostle</groupId>
      <artifactId>jostle-opencl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dflib.jjava</groupId>
      <artifactId>jjava-jupyter</artifactId>
      <version>1.0-a6</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>tech.tablesaw</groupId>
      <artifactId>tablesaw-jsplot</artifactId>
      <version>0.44.4</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Catalog quotes the Javadoc. The sources lie apart, lest JShell compile them. -->
      <resource>
        <directory>../toolkit/core/src/main/java</directory>
        <targetPath>META-INF/jostle/sources</targetPath>
        <excludes>
          <exclude>**/internal/**</exclude>
        </excludes>
      </resource>
      <resource>
        <directory>../toolkit/opencl/src/main/java</directory>
        <targetPath>META-INF/jostle/sources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
