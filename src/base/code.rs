//! The one table of codes, by which programs tell errors, warnings and notes apart. A code's name never changes.

macro_rules! codes {
    ($($variant:ident $name:literal $meaning:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            /// Each name with its meaning, for the reference page.
            #[cfg(feature = "_reference")]
            pub const MEANINGS: &[(&str, &str)] = &[$(($name, $meaning),)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" "the text does not follow the grammar",
    Unclosed "unclosed" "a bracket or a quote lacks its partner",
    DecimalComma "decimal-comma" "a number seems to have a decimal comma",
    MissingOperator "missing-operator" "a `*` is missing",
    Misplaced "misplaced" "a statement or a clause cannot stand there",
    UnknownName "unknown-name" "nothing is defined under that name",
    UnknownUnit "unknown-unit" "there is no such unit, or none of that kind",
    UnknownProfile "unknown-profile" "the catalogue has no such profile, family or property",
    WrongType "wrong-type" "a value is of another type than is needed",
    WrongDimension "wrong-dimension" "a quantity has another dimension than is needed",
    MixedUnits "mixed-units" "bare numbers are mixed with numbers that have units",
    Arguments "arguments" "arguments are missing, left over, repeated or at odds",
    OutOfRange "out-of-range" "a value lies outside what it may be",
    Undefined "undefined" "an operation has no value there, such as a division by zero",
    Overflow "overflow" "a number is too large or too small to compute with",
    BadShape "bad-shape" "the sizes or points make no shape",
    EmptySection "empty-section" "a section or a block has nothing in it",
    MixedParts "mixed-parts" "the parts cannot be added to one another",
    ImpossibleSum "impossible-sum" "more is subtracted than was there",
    NoHost "no-host" "a part with `displace=true` lies in no one material",
    Overlay "overlay" "the boundary of the parts could not be worked out",
    Unmeshable "unmeshable" "the section could not be meshed for torsion",
    SeparatePieces "separate-pieces" "the result needs a section in one piece",
    NotApplicable "not-applicable" "this section has no such result or picture",
    Unmet "unmet" "a `require` does not hold",
    NoSolution "no-solution" "no value in the range of a `solve` meets its requirements",
    Underdetermined "underdetermined" "the requirements of a `solve` do not fix its unknowns",
    Limit "limit" "one of the limits on size is passed",
    WorkLimit "work-limit" "the limit on geometric work is passed",
    Unbalanced "unbalanced" "a section that carries no tension cannot balance its load",
    ThickWalls "thick-walls" "walls are too thick for thin-wall theory",
    Cancelled "cancelled" "the run was stopped",
    ImportCycle "import-cycle" "files import one another",
    Unreadable "unreadable" "a file cannot be read, or may not be",
    Unwritable "unwritable" "an output cannot be written",
    WouldReplace "would-replace" "an output would replace a script, an input or unsaved work",
    Encoding "encoding" "a file is no text, or its encoding is unclear",
    BadDrawing "bad-drawing" "a DXF file is damaged, or gives no outline",
    BadTable "bad-table" "a table or a file of points cannot be understood",
    BadOverride "bad-override" "a value from outside fits no `param`",
    SeveralSections "several-sections" "the output holds only one section",
    Internal "internal" "Sectio itself is at fault; only the Python package reports this as an error",
    Usage "usage" "a command or a flag is used wrongly",
    CheckFailed "check-failed" "an `expect` does not hold; only editors get this as a diagnostic",
    Overlap "overlap" "parts overlap",
    Replaces "replaces" "a part replaces another material",
    StrayCut "stray-cut" "a cut sticks out of what it cuts",
    IdleCut "idle-cut" "a cut removes nothing",
    CutAttributes "cut-attributes" "a cut's own material, density or mass is ignored",
    CountedTwice "counted-twice" "a signed sum counts something twice",
    UncheckedSolids "unchecked-solids" "the solids were too many to be checked for overlaps",
    LyingSolid "lying-solid" "a `revolve` about y is mixed with solids that stand along z",
    MovedAnchor "moved-anchor" "a turn or a flip moved an anchor that had been placed",
    MixedFraction "mixed-fraction" "a difference looks like a mixed fraction",
    LookAlike "look-alike" "a name is easily taken for another, or for a unit",
    Implausible "implausible" "a density or a moment is more or less than can be",
    EarlyQuestion "early-question" "a `find` stands before the last part of its section",
RepeatedParam "repeated-param" "a `param` is declared again in a session, after parts were made with it",
    UnusedLoad "unused-load" "a load is replaced before it is used",
    ImportedUnits "imported-units" "an imported file has other `units`",
    ToleranceMissed "tolerance-missed" "the finite elements did not reach the tolerance",
    SmallWarping "small-warping" "a nearly round section's `Iw` did not reach the tolerance",
    SingularPeak "singular-peak" "a stress has no bound at a corner",
    HairlineGap "hairline-gap" "a narrow gap opens a cell or parts two pieces",
    AssumedPoisson "assumed-poisson" "a material has no `nu`, though others have",
    PassedOver "passed-over" "something in a drawing or a file of points is left out",
    Interpreted "interpreted" "a drawing or a file of points is read in a way that it does not state",
    ConvertedUnit "converted-unit" "a drawing's unit is converted",
    DoubtfulColumn "doubtful-column" "a table's column sets no `param`, or gives answers away",
    SummaryRow "summary-row" "a table's row seems to sum up the others",
    UnlikeDefaults "unlike-defaults" "a table's row earns a note that the script's own values do not",
    TooFewVariants "too-few-variants" "no values of the `vary`s are left, or fewer than there are rows",
    Unmatched "unmatched" "a student or a question is missing, unknown or there twice",
}
