package org.stcs.tools.plot;

/** A user's text in HTML or SVG. */
public final class Markup {
    private Markup() {}

    /** For an element's content, or an attribute in double quotes. What XML does not allow becomes a question mark. */
    public static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
