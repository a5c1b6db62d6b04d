package dev.jostle.ensemble;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads one method for a {@link Reach}: it spells out the code, and follows what the code uses. */
final class Instructions extends MethodVisitor {
  private final Reach reach;
  private final boolean initializer;
  private final Map<Label, Integer> labels = new HashMap<>();

  Instructions(Reach reach, String method) {
    super(Opcodes.ASM9);
    this.reach = reach;
    initializer = method.equals("<clinit>");
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    reach.note(opcode, owner, name);
    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
      reach.staticField(owner, name, opcode == Opcodes.PUTSTATIC && !initializer);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String type, boolean isInterface) {
    reach.note(opcode, reach.method(owner, name, type, opcode == Opcodes.INVOKESTATIC));
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String type, Handle bootstrap, Object... arguments) {
    reach.note(name, type);
    Arrays.stream(arguments).forEach(this::visitLdcInsn);
  }

  @Override
  public void visitLdcInsn(Object value) {
    if (value instanceof Handle handle && handle.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
      boolean isStatic = handle.getTag() == Opcodes.H_INVOKESTATIC;
      reach.note(reach.method(handle.getOwner(), handle.getName(), handle.getDesc(), isStatic));
    } else {
      reach.note(value);
    }
  }

  @Override
  public void visitInsn(int opcode) {
    reach.note(opcode);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    reach.note(opcode, operand);
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    reach.note(opcode, variable);
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    reach.note(Opcodes.IINC, variable, increment);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    reach.note(opcode, type);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    reach.note(opcode, number(target));
  }

  @Override
  public void visitLabel(Label label) {
    reach.note("label", number(label));
  }

  @Override
  public void visitTableSwitchInsn(int least, int most, Label otherwise, Label... targets) {
    visitLookupSwitchInsn(otherwise, new int[] {least, most}, targets);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    reach.note(
        number(otherwise),
        Arrays.toString(keys),
        Arrays.stream(targets).map(this::number).toList());
  }

  private int number(Label label) {
    labels.putIfAbsent(label, labels.size());
    return labels.get(label);
  }
}
