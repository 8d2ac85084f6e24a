package org.stcs.tools;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stcs.tools.command.StcsCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the manual's command reference from the options themselves. An option that commands share is listed once. */
final class CommandReference {
    private CommandReference() {}

    static String markdown() {
        StringBuilder text = new StringBuilder("## Commands\n\n");
        Map<String, List<String>> commandsByOption = new LinkedHashMap<>();
        for (CommandSpec command : commands()) {
            text.append(item(synopsis(command), command.usageMessage().description()[0]));
            for (OptionSpec option : command.options()) {
                if (!option.hidden() && !option.usageHelp() && !option.versionHelp()) {
                    commandsByOption
                            .computeIfAbsent(item(option), unused -> new ArrayList<>())
                            .add(command.name());
                }
            }
        }
        Map<String, StringBuilder> optionsByCommands = new LinkedHashMap<>();
        commandsByOption.forEach((option, commands) -> optionsByCommands
                .computeIfAbsent(String.join(", ", commands), unused -> new StringBuilder())
                .append(option));
        text.append(
                "\n## Options\n\nEach heading names the commands that take the options under it. `--help` lists one command's options, with an example.\n");
        optionsByCommands.forEach((commands, options) -> text.append("\n### " + commands + "\n\n" + options));
        return text.toString();
    }

    private static List<CommandSpec> commands() {
        return new CommandLine(StcsCommand.class)
                .getSubcommands().values().stream()
                        .map(CommandLine::getCommandSpec)
                        .filter(command -> !command.helpCommand())
                        .toList();
    }

    private static String synopsis(CommandSpec command) {
        return command.name()
                + command.positionalParameters().stream()
                        .map(CommandReference::label)
                        .collect(Collectors.joining());
    }

    private static String label(ArgSpec parameter) {
        String label = parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
        return parameter.arity().min() == 0 ? " [" + label + "]" : " " + label;
    }

    private static String item(OptionSpec option) {
        String value = option.arity().max() == 0 ? "" : "=" + option.paramLabel();
        String more = option.splitRegex().isEmpty() ? "" : ",...";
        return item(option.longestName() + value + more, String.join(" ", option.description()));
    }

    private static String item(String name, String description) {
        return "- `" + name + "`: " + description + "\n";
    }
}
