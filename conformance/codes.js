// The compiler's diagnostics that sharpwatch reports. docs/diagnostics.md describes each.

const codesIn = (text) => new Set(text.trim().split(/\s+/));

export const EVERYWHERE = codesIn(`
  CS0103 CS0234 CS0246 CS0400 CS0426 CS0704 CS1069
  CS0104 CS0433 CS0434 CS0435 CS0436 CS0437 CS0438 CS0576
  CS0105 CS0138 CS0430 CS0431 CS0432 CS0439 CS0440 CS1529 CS1537 CS1681 CS7007 CS8914 CS8915
  CS0110 CS0146 CS0529 CS0689
  CS0709 CS0712 CS0716 CS0717 CS0718 CS0719 CS0721 CS0722 CS0723
  CS0076 CS0082 CS0101 CS0102 CS0111 CS0542 CS0557 CS0663 CS9051 CS9054
  CS0260 CS0261 CS0262 CS0263 CS0264 CS0756 CS0757 CS0759 CS8795 CS9248 CS9275 CS9276
  CS0100 CS0316 CS0412 CS0692 CS0693 CS0694 CS8387 CS9289 CS9290
  CS0128 CS0136 CS0140 CS0158 CS0159 CS0841 CS0844 CS1930 CS1931
  CS0579 CS0592 CS0616 CS0641 CS0653 CS0657 CS0658 CS1614 CS1730
  CS0181 CS0182 CS0416 CS0617 CS0643 CS0655 CS1016 CS8968 CS8970
`);

/** Reported on a type or namespace name, or inside an attribute. Roslyn also gives them for calls and member accesses. */
export const ON_NAMES = codesIn(`
  CS0118 CS0119 CS0122 CS0305 CS0307 CS0308 CS1955
  CS0121 CS1503 CS1729 CS1739 CS1744 CS7036 CS8323
`);

/** What Roslyn reports when a package is missing, where sharpwatch may call the name unknown. */
export const NOT_FOUND = codesIn('CS0103 CS0234 CS0246 CS0400 CS0616 CS0641 CS1069');

export const isChecked = (code) => EVERYWHERE.has(code) || ON_NAMES.has(code);

/** Whether sharpwatch must report this diagnostic of the oracle's. */
export const isRequired = ({ code, at }) => EVERYWHERE.has(code) || (ON_NAMES.has(code) && at !== 'other');
