package org.boxqp.cli.internal.flags;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.boxqp.formulation.Formulation;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --formulation}, by the paper's names or the usual ones, and offers them. */
public final class FormulationNames implements ITypeConverter<Formulation>, Iterable<String> {
  /** The choices, for help and messages. */
  public static final String CHOICES = "rlt (or R), sdp (or RS), or their duals R-D and RS-D";

  @Override
  public Formulation convert(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "r", "rlt" -> Formulation.R;
      case "r-d", "rlt-d" -> Formulation.R_D;
      case "rs", "sdp", "sdp-rlt" -> Formulation.RS;
      case "rs-d", "sdp-d", "sdp-rlt-d" -> Formulation.RS_D;
      default ->
          throw new TypeConversionException("unknown formulation '" + text + "'; use " + CHOICES);
    };
  }

  @Override
  public Iterator<String> iterator() {
    return List.of("rlt", "sdp", "R", "R_D", "RS", "RS_D").iterator();
  }
}
