package org.stcs.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.annotation.Internal;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.tools.command.StcsCommand;
import picocli.CommandLine;

/** Holds what outside programs rely on to what is {@link Released}. */
class CompatibilityTest {
    private final SortedSet<String> found = new TreeSet<>();

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void theJavaApi() throws IOException {
        for (JavaClass type : ArchitectureTest.PRODUCT) {
            if (!type.getPackage().isAnnotatedWith(Internal.class)) {
                addType(type.reflect());
            }
        }
        Released.assertEqualTo("api.txt", found);
    }

    private void addType(Class<?> type) {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!isApi(outer, outer.getModifiers())) {
                return;
            }
        }
        found.add(type.toGenericString());
        Stream.of(type.getGenericInterfaces()).forEach(parent -> found.add(type + " is a " + parent.getTypeName()));
        Stream.of(type.getDeclaredFields())
                .filter(field -> isApi(field, field.getModifiers()))
                .map(Field::toGenericString)
                .forEach(found::add);
        // The methods of a superclass that is not public are called through this type.
        Class<?> parent = type.getSuperclass();
        boolean hidden = parent != null && !Modifier.isPublic(parent.getModifiers());
        Stream.<Executable[]>of(
                        type.getDeclaredConstructors(),
                        type.getDeclaredMethods(),
                        hidden ? parent.getDeclaredMethods() : new Executable[0])
                .flatMap(Stream::of)
                .filter(code -> isApi(code, code.getModifiers()) && !code.isSynthetic())
                .forEach(code -> found.add(code.toGenericString()
                        .replace("synchronized ", "")
                        .replace(code.getDeclaringClass().getName() + ".", type.getName() + ".")));
    }

    private static boolean isApi(AnnotatedElement element, int modifiers) {
        return (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))
                && !element.isAnnotationPresent(Internal.class);
    }

    @Test
    void theOptions() throws IOException {
        new CommandLine(StcsCommand.class)
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec()
                        .optionsMap()
                        .forEach((flag, option) ->
                                found.add(name + " " + flag + (option.arity().max() > 0 ? " VALUE" : ""))));
        EstimatorSettings.algorithms().forEach(name -> found.add("--algorithm " + name));
        Released.assertEqualTo("options.txt", found);
    }

    @Test
    void theJsonKeysAndCsvColumns() throws IOException {
        Path cell = folder.resolve("cell");
        Path blocks = folder.resolve("blocks.csv");
        Path weights = folder.resolve("weights.csv");
        List<Object> small = List.of("--antennas", 16, "--subcarriers", 4);
        Run.stcs("simulate", cell, small, "--users", 2, "--blocks", 3).succeeded();
        addKeys("inspect", cell);
        addKeys("convert", cell, folder.resolve("cell.npy"));
        addKeys("plan", small, "--nmse", -3, "--snr", 20, "--trials", 2);
        addKeys("profile", cell, "--seconds", 0.1, "--warm-up", 0, "--stall", "estimation:1");
        addKeys(
                "replay",
                List.of(cell, "--truth", cell + ".truth.npy", "--precoder", "rzf", "--baseline", "ls"),
                List.of("--block-log", blocks, "--weights", folder.resolve("w.npy"), "--weights-log", weights));
        for (Path log : List.of(blocks, weights)) {
            String[] columns = Files.readAllLines(log).get(0).split(",");
            for (int column = 0; column < columns.length; column++) {
                found.add(log.getFileName() + " column " + column + " " + columns[column]);
            }
        }
        Released.assertEqualTo("keys.txt", found);
    }

    private void addKeys(String command, Object... arguments) throws IOException {
        addKeys(
                command + " ",
                Run.stcs(command, List.of(Run.words(arguments)), "--json").json());
    }

    private void addKeys(String path, JsonNode node) {
        node.properties().forEach(key -> {
            found.add(path + key.getKey());
            // Which stages the slowest block reached differs from run to run.
            if (!path.endsWith("slowest_block.")) {
                addKeys(path + key.getKey() + ".", key.getValue());
            }
        });
    }
}
