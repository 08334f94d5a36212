package dev.reprise.io.internal.format;

import dev.reprise.io.Format;
import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** psql: the records of the line editor that it was built with, and the byte 01 for a newline. */
public final class PsqlFormat extends FileFormat {
    private final FileFormat editor;

    public PsqlFormat() {
        this(new GnuFormat());
    }

    private PsqlFormat(FileFormat editor) {
        this.editor = editor;
    }

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.contains("psql"));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        boolean named = settings.name.contains("psql");
        if (usesLibedit(sample, settings)) {
            return Evidence.HEADER_AND_MORE.onlyIf(named || hasStatements(sample, "\\^A", 1));
        }
        return named
                ? settings.definition(Format.GNU).byContent(sample, settings)
                : Evidence.SOME_RECORDS.onlyIf(sample.head.indexOf(1) >= 0 && hasStatements(sample, "\001", 0));
    }

    /** A stray 01 in a shell's history is one line in the middle; psql's are many, or in what ends as a statement. */
    private static boolean hasStatements(FileSample sample, String newline, int firstEntry) {
        int count = 0;
        for (int i = firstEntry; i < sample.headLines; i++) {
            String line = sample.lines.get(i);
            int at = line.indexOf(newline);
            if (at > 0) {
                count += i == firstEntry || line.endsWith(";") || line.lastIndexOf(newline) > at + 1 ? 3 : 1;
            }
        }
        return count > 2;
    }

    private static boolean usesLibedit(FileSample sample, FileSettings settings) {
        return settings.definition(Format.LIBEDIT).byContent(sample, settings) != Evidence.NONE;
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        return editor.shapeOf(line, previous);
    }

    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        return new PsqlFormat(editorOf(sample, settings).variant(sample, ungrouped(settings)));
    }

    /** psql would show stamps as entries, so a new file gets them only when asked. */
    @Override
    public FileFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        return new PsqlFormat(editorOf(sample, settings).freshVariant(sample, ungrouped(settings), false));
    }

    private static FileFormat editorOf(FileSample sample, FileSettings settings) {
        return settings.definition(usesLibedit(sample, settings) ? Format.LIBEDIT : Format.GNU);
    }

    private static FileSettings ungrouped(FileSettings settings) {
        FileSettings copy = settings.copy();
        copy.multiLine = Option.some(false);
        return copy;
    }

    @Override
    public boolean hasLastingEvidence(FileSample sample) {
        return editor.hasLastingEvidence(sample);
    }

    @Override
    public int reading() {
        return editor.header().length();
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        scan.psqlNewlines = true;
        editor.read(scan);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        editor.write(line.replace('\n', '\001'), time, out);
    }

    @Override
    public boolean dated() {
        return editor.dated();
    }

    @Override
    public String header() {
        return editor.header();
    }
}
