<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.stcs</groupId>
    <artifactId>stcs-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>pom.xml</relativePath>
  </parent>

  <!-- These checks need no compiled code. As a module of their own, they run while the other modules are built. -->
  <artifactId>stcs-style</artifactId>
  <packaging>pom</packaging>
  <description>The formatter and Checkstyle, for all modules</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <directory>${project.basedir}/target/style</directory>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>*/src/**/*.java</include>
            </includes>
            <palantirJavaFormat>
              <version>2.90.0</version>
            </palantirJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>${maven.multiModuleProjectDirectory}/.ci/checkstyle.xml</configLocation>
          <sourceDirectories>
            <directory>estimator/src</directory>
            <directory>receiver/src</directory>
            <directory>replay/src</directory>
            <directory>tools/src</directory>
          </sourceDirectories>
          <consoleOutput>true</consoleOutput>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
