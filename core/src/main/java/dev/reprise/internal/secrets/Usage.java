package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One row of {@link Usages}, ready to match.
 *
 * @param startsCommand whether its first word must be that of a command
 * @param phrases the words that must stand together, with any others between one phrase and the next
 */
record Usage(boolean startsCommand, List<List<Step>> phrases) {
    private static final Pattern SLOT = Pattern.compile("(.*?)('?)(SECRET|NOTHING)'?([?@!+]?)");

    /** What one word must be. */
    enum Kind {
        /** All of it matches the pattern. */
        TEXT,
        /** Its start does, and the rest is a secret. */
        SECRET,
        /** The same, where only a quotation is. */
        QUOTED_SECRET,
        /** The same, up to the {@code @} before a host. */
        SECRET_BEFORE_HOST,
        /** It starts a secret that only a space ends. */
        SECRET_BEFORE_SPACE,
        /** It is a secret, and so is each argument before it. */
        SECRETS,
        /** It is no value of the flag before it. */
        NOTHING,
        NAME,
        /** There is no further word in the command. */
        END
    }

    record Step(Kind kind, Pattern pattern, Hint hint) {
        /** Whether the word fits. One that holds no secret where one may be still does. */
        boolean accepts(Word word) {
            return switch (kind) {
                case TEXT -> pattern.matcher(word.text()).matches();
                case NAME ->
                    !word.text().startsWith("-")
                            && CredentialNames.isCredential(word.text().replaceFirst("^.*[/:]", ""));
                case SECRET_BEFORE_SPACE -> !word.passage().isGlued(word.first());
                default -> !word.isOperator() && pattern.matcher(word.text()).lookingAt();
            };
        }

        Option<TextRange> secretIn(Word word) {
            Matcher prefix = pattern.matcher(word.text());
            if (hint == Hint.NONE
                    || !prefix.lookingAt()
                    || prefix.end() == word.text().length()
                    || (word.isOneOf(",)") && kind != Kind.SECRET_BEFORE_SPACE)) {
                return Option.none();
            }
            int place = word.placeOf(prefix.end());
            Value value = switch (kind) {
                case SECRET_BEFORE_HOST -> Values.beforeHost(word.passage(), place);
                case SECRET_BEFORE_SPACE -> Values.beforeSpace(word.passage(), place);
                default -> Values.from(word.passage(), place);
            };
            // After a prompt, a line that is not indented is another command.
            boolean isNewCommand = prefix.end() == 0
                    && place > 0
                    && word.passage().text.charAt(place - 1) == '\n'
                    && word.passage().startsLine(word.first());
            boolean needsQuotes = kind == Kind.QUOTED_SECRET || isNewCommand;
            boolean isPorts = value.head().matches("[\\d.]++(?::\\d++)++");
            return value.secretGiven((needsQuotes && !value.quoted()) || isPorts ? Hint.NONE : hint);
        }
    }

    /** Of the words that follow a row's first. */
    static Usage parse(boolean startsCommand, String rest) {
        return new Usage(
                startsCommand,
                List.of(rest.split("…", -1))
                        .map(phrase -> List.of(phrase.split(" ", -1))
                                .reject(String::isEmpty)
                                .map(Usage::step)));
    }

    private static Step step(String word) {
        Matcher slot = SLOT.matcher(word);
        if (!slot.matches()) {
            Kind kind = word.equals("NAME") ? Kind.NAME : word.equals("$") ? Kind.END : Kind.TEXT;
            return new Step(kind, pattern(word), Hint.NONE);
        }
        if (slot.group(3).equals("NOTHING")) {
            return new Step(Kind.NOTHING, pattern(""), Hint.NONE);
        }
        Kind kind = switch (slot.group(2) + slot.group(4)) {
            case "'" -> Kind.QUOTED_SECRET;
            case "@" -> Kind.SECRET_BEFORE_HOST;
            case "+" -> Kind.SECRETS;
            case "!" -> Kind.SECRET_BEFORE_SPACE;
            default -> Kind.SECRET;
        };
        return new Step(kind, pattern(slot.group(1)), slot.group(4).equals("?") ? Hint.WEAK : Hint.STRONG);
    }

    private static Pattern pattern(String word) {
        if (word.equals("_") || word.equals("|")) {
            return Pattern.compile(word.equals("|") ? "\\|" : "[^;&|-].*", Pattern.DOTALL);
        }
        int user = word.indexOf("USER");
        String choices = List.of(
                        word.substring(0, user < 0 ? word.length() : user).split("\\|", -1))
                .map(choice -> (choice.matches("-.|-\\*.*") ? "(?-i:" : "(?:")
                        + Pattern.quote(choice)
                                .replace("*", choice.startsWith("-") ? "\\E[A-Za-z]{0,16}\\Q" : "\\E.*\\Q")
                        + ")")
                .mkString("(?:", "|", ")");
        String separator = user < 0 ? "" : word.substring(user + "USER".length());
        // Before a slash, more than a plain name would be a path.
        String name = separator.equals("/") ? "[\\w$#]++" : "(?!-)[^\\s=" + separator + "]*+";
        return Pattern.compile(
                choices + (user < 0 ? "" : name + Pattern.quote(separator) + "(?!//)"), Pattern.CASE_INSENSITIVE);
    }
}
