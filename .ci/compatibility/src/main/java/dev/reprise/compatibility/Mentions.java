package dev.reprise.compatibility;

import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.function.Consumer;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** Collects the symbols in a part of a class. A remapper is shown each one, wherever it stands. */
final class Mentions extends Remapper {
    private Set<Symbol> symbols = HashSet.empty();

    private Mentions() {
        super(Opcodes.ASM9);
    }

    static Set<Symbol> in(ClassNode owner, Consumer<ClassVisitor> part) {
        var mentions = new Mentions();
        var visitor = new ClassRemapper(new ClassNode(), mentions);
        visitor.visit(
                owner.version,
                owner.access,
                owner.name,
                owner.signature,
                owner.superName,
                owner.interfaces.toArray(String[]::new));
        part.accept(visitor);
        return mentions.symbols;
    }

    @Override
    public String map(String internalName) {
        symbols = symbols.add(Symbol.ofClass(internalName));
        return internalName;
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        // The methods of an array belong to no class.
        if (!owner.startsWith("[")) {
            symbols = symbols.add(Symbol.ofMember(owner, name, descriptor));
        }
        return name;
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
        return mapMethodName(owner, name, descriptor);
    }
}
