//! The language's words, with their help.

pub struct Keyword {
    pub word: &'static str,
    pub usage: &'static str,
    pub summary: &'static str,
}

const fn keyword(word: &'static str, usage: &'static str, summary: &'static str) -> Keyword {
    Keyword { word, usage, summary }
}

/// The words that begin a statement.
pub const KEYWORDS: &[Keyword] = &[
    keyword("let", "let t = 8mm", "defines a variable"),
    keyword(
        "param",
        "param b = 3, h = 4",
        "defines variables that can be set from outside, and that stay symbols in formulas",
    ),
    keyword("units", "units cm [kg]", "says what bare numbers mean, and sets the report's units"),
    keyword("add", "[label:] add PART", "adds a part, as a part by itself does"),
    keyword("subtract", "[label:] subtract PART", "removes what lies under a part"),
    keyword(
        "rotate",
        "rotate 60deg [about P]",
        "sets the axes u, v, turned counter-clockwise; after a part, turns that part",
    ),
    keyword("show", "show [exact] Ix, Iy [as cm^4]", "prints values, or their formulas"),
    keyword("expect", "expect Ix = 6.889 [within 0.1%]", "checks a value"),
    keyword(
        "require",
        "require Ix = Iy",
        "states what a `solve` must meet; elsewhere, stops the section unless it holds",
    ),
    keyword(
        "solve",
        "solve h in 0..9 [step 1] { … }",
        "finds the least value, or the first of a list, that meets the block's `require`s",
    ),
    keyword("text", "text \"The web is {t} mm thick.\"", "adds a paragraph to the problem's statement"),
    keyword(
        "find",
        "find yc, I = Ix0 as cm^4 [within 1%] [points=1] [by integration|mohr]",
        "asks the problem's questions, whose answers are printed in place of the report",
    ),
    keyword("vary", "vary b in 100..160 step 10, t in [10, 20]", "says which values a `param` may take in variants"),
    keyword("report", "report", "prints the report now"),
    keyword("section", "section \"title\" { … }", "holds a section of its own"),
    keyword("material", "material steel E=205GPa [density=] [nu=] [fy=] [tension=true]", "declares a material"),
    keyword("reference", "reference steel", "names the material that a transformed section is referred to"),
    keyword(
        "load",
        "load N= Mx= My= Vx= Vy= T= [at P]",
        "applies forces, at the centroid or at P, for stresses: tension is positive, Mx stretches the top and My the left",
    ),
    keyword("shape", "shape name(a, b, t=1) { … }", "defines a shape"),
    keyword("fn", "fn f(x) = x^2", "defines a function"),
    keyword("for", "for i in 1..5 [step 2] { … }", "repeats over a range, both ends included, or over a list"),
    keyword("if", "if b > h { … } else { … }", "chooses between blocks"),
    keyword("import", "import \"shapes.sec\"", "takes another file's shapes, functions, variables and materials"),
    keyword("axes", "axes yz", "calls the axes y and z, as the Eurocodes do"),
];

/// The words that begin a clause of a part.
pub const CLAUSES: &[Keyword] = &[
    keyword("at", "[ANCHOR] at (x, y)", "moves the part's origin, or its anchor, to a point"),
    keyword("move", "move (dx, dy)", "shifts the part"),
    keyword(
        "rotate",
        "rotate 30deg [about P] [around x|y|z]",
        "turns the part counter-clockwise about its origin, or P",
    ),
    keyword("flip", "flip horizontal|vertical [about P]", "mirrors the part about its origin, or P"),
];

pub const MINOR_WORDS: &[&str] = &[
    "about",
    "along",
    "and",
    "around",
    "as",
    "between",
    "by",
    "else",
    "exact",
    "false",
    "horizontal",
    "in",
    "integration",
    "line",
    "mohr",
    "not",
    "or",
    "step",
    "true",
    "vertical",
    "within",
];

/// The points of a bounding box, each with its side (-1, 0 or 1) along the directions right, up and back.
pub const ANCHORS: &[(&str, [i8; 3])] = &[
    ("center", [0, 0, 0]),
    ("centre", [0, 0, 0]),
    ("top", [0, 1, 0]),
    ("bottom", [0, -1, 0]),
    ("left", [-1, 0, 0]),
    ("right", [1, 0, 0]),
    ("top_left", [-1, 1, 0]),
    ("top_right", [1, 1, 0]),
    ("bottom_left", [-1, -1, 0]),
    ("bottom_right", [1, -1, 0]),
    ("front", [0, 0, -1]),
    ("back", [0, 0, 1]),
];

impl Keyword {
    pub fn find(among: &'static [Self], word: &str) -> Option<&'static Self> {
        among.iter().find(|keyword| keyword.word.eq_ignore_ascii_case(word))
    }

    pub fn hint(&self) -> String {
        format!("`{}` is written like this: {}", self.word, self.usage)
    }
}

pub fn is_pi(name: &str) -> bool {
    name.eq_ignore_ascii_case("pi") || name == "π"
}
