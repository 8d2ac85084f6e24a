package org.stcs.tools.command;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The root command without its subcommands: the help's layout and the options that all of them inherit. */
@Command(
        name = "stcs",
        description = "Real-time channel estimation for massive MIMO-OFDM.",
        footer = "%nExample:%n  stcs replay captures/walk --truth captures/walk.truth.npy",
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT)
class RootCommand {
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = RootCommand.class.getPackage().getImplementationVersion();
            return new String[] {"stcs " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
