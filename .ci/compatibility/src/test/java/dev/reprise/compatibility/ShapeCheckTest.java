package dev.reprise.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeCheckTest {
    @TempDir
    Path folder;

    /** The members of an interface are public. */
    private Api api(String name, String exports, String members) throws IOException {
        Map<String, String> files = Map.of(
                "module-info.java", "module m { exports q; " + exports + " }",
                "A.java", "package p; public interface A { " + members + " }",
                "B.java", "package q; public class B {}");
        return Api.of(ClassPath.of(Sources.compile(folder.resolve(name), "", files)), ClassPath.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enum E { X }                    | enum E { X, Y }                                  | p.A.E.Y is a new enum constant
            enum E { X, Y }                 | enum E { Y, X }                                  | p.A.E has lost or reordered its enum constants: Y, X
            record R() {}                   | record R(int a) { public R() { this(0); } }      | p.A.R.a is a new record component
            record R(int a, int b) {}       | record R(int b, int a) {}                        | p.A.R has lost or reordered its record components: b, a
            interface I {}                  | interface I { void m(int a); }                   | p.A.I.m(int) is a new abstract method
            interface I {}                  | interface I extends Runnable {}                  | p.A.I.run() is a new abstract method
            interface I {}                  | sealed interface I {} enum E implements I {}     | p.A.I is now sealed
            interface J { default void m() {} } interface I extends J {} | interface J { default void m() {} } interface I extends J { void m(); } | p.A.I.m() is a new abstract method
            sealed interface S {} enum E implements S {} | interface S {} enum E implements S {} | p.A.S is no longer sealed
            sealed interface S {} enum E implements S {} | sealed interface S {} enum E implements S {} enum F implements S {} | p.A.S has a new permitted subtype, p.A$F
            """)
    void aChangeOfShapeIsABreak(String old, String now, String message) throws IOException {
        assertThat(ShapeCheck.breaks(api("old", "exports p;", old), api("new", "exports p;", now)))
                .containsExactly(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enum E { X }                    | enum E { X {}; public void m() {} } enum F { Y }
            record R(int a) {}              | record R(int a) { public int b() { return a; } }
            interface I {}                  | interface I { default void m() {} }
            class C { enum Hidden { X } }   | class C { enum Hidden { X, Y } }
            """)
    void otherAdditionsAreNot(String old, String now) throws IOException {
        assertThat(ShapeCheck.breaks(api("old", "exports p;", old), api("new", "exports p;", now)))
                .isEmpty();
    }

    @Test
    void onlyWhatIsExportedToEveryoneCounts() throws IOException {
        Api qualified = api("qualified", "exports p to java.sql;", "enum E { X }");
        Api exported = api("exported", "exports p;", "enum E { X, Y }");
        assertThat(ShapeCheck.breaks(qualified, exported)).isEmpty();
        assertThat(ShapeCheck.breaks(exported, qualified))
                .containsExactly("p.A is no longer exported", "p.A.E is no longer exported");
    }
}
