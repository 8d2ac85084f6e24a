package org.stcs.tools.plot;

/** Escapes a user's text for HTML or SVG. */
public final class Markup {
    private Markup() {}

    /**
     * The result suits an element's content, or an attribute in double quotes. Characters that XML forbids become
     * question marks.
     */
    public static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
