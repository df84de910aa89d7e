package dev.patina.examples;

import dev.patina.PatinaException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The entry point of the examples jar.
 *
 * <p>To add a command, write a {@link Runnable} like {@link LifecycleCommand} and list it below. It reports bad input
 * by throwing a {@link PatinaException}.
 */
@Command(
        name = "patina-examples",
        description = "From inspection records to a maintenance plan.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            StudyCommand.class,
            FitCommand.class,
            LifecycleCommand.class,
            OptimizeCommand.class,
            NetCommand.class,
            SimulateCommand.class,
            AnalyzeCommand.class,
            TrafficCommand.class,
            AssignCommand.class,
            PortfolioCommand.class,
        })
public final class Launcher {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Launcher() {}

    /** Runs one command, and exits with 0, or with 2 after bad input. */
    public static void main(String[] args) {
        System.exit(run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return execute(out, err, args);
        } catch (OutOfMemoryError full) {
            return refuse(err, "This input needs more memory than Java has. Allow more, as in 'java -Xmx8g -jar ...'.");
        }
    }

    private static int execute(PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(new Launcher())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> refuse(
                        err,
                        withoutJargon(String.valueOf(mistake.getMessage())) + ". See '"
                                + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'."))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof PatinaException mistake) {
                        return refuse(err, String.valueOf(mistake.getMessage()));
                    }
                    throw failure;
                })
                .execute(args.length == 0 ? new String[] {"--help"} : args);
    }

    /** Picocli names the exception behind a value that it cannot convert. */
    private static String withoutJargon(String message) {
        return message.replaceFirst("^Error: ", "").replaceFirst(" \\(java\\..*\\)$|\\.$", "");
    }

    private static int refuse(PrintWriter err, String message) {
        err.println("Error: " + message);
        return ExitCode.USAGE;
    }
}
