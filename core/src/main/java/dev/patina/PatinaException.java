package dev.patina;

/**
 * Bad input: an argument, a model or a file that Patina cannot use. The message is written for the person who gave
 * it, and names the cause and the cure.
 */
public class PatinaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Reports a mistake. */
    public PatinaException(String message) {
        super(message);
    }

    /** Reports a mistake that first showed as another exception. */
    public PatinaException(String message, Throwable cause) {
        super(message, cause);
    }
}
