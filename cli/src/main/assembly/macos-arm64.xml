<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>macos-arm64</id>
  <formats>
    <format>${archive.format}</format>
  </formats>
  <baseDirectory>boxqp-${project.version}</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>common.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/macos-arm64</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <useStrictFiltering>true</useStrictFiltering>
      <includes>
        <include>org.bytedeco:*:jar:macosx-arm64:*</include>
        <include>com.google.ortools:ortools-darwin-aarch64</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
