//! One row of a table.

use super::Family;
use super::family::Origin;
use crate::number::{Dimension, Quantity, Scalar, System, Unit};

#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub family: &'static Family,
    pub(super) row: &'static str,
    /// False for an AISC shape called by its US name.
    pub is_metric: bool,
}

/// The language's name for a tabulated property, the columns that may hold it, and its meaning.
pub const PROPERTIES: &[(&str, &[&str], &str)] = &[
    ("h", &["h", "d", "od"], "height, long leg or diameter"),
    ("b", &["b", "bf"], "width or short leg"),
    ("tw", &["tw"], "thickness of the web"),
    ("tf", &["tf"], "thickness of a flange"),
    ("t", &["t", "tdes"], "thickness"),
    ("r", &["r1", "ro"], "root or outer corner radius"),
    ("toe", &["r2"], "toe radius"),
    ("inner_r", &["ri"], "inner corner radius"),
    ("slope", &["slope"], "slope of a flange's inner face, in per cent"),
    ("tf_at", &["tf_at"], "distance from the tip at which the flange is tf thick"),
    ("mass", &["weight", "mass"], "mass per length"),
    ("A", &["A"], "area"),
    ("ex", &["ex", "x"], "centroid from the back of the web or upright leg"),
    ("ey", &["ey", "y"], "centroid from the back of the flange or level leg"),
    ("Ix", &["Ix", "I"], "second moment about x"),
    ("Iy", &["Iy", "I"], "second moment about y"),
    ("I1", &["Imax"], "major principal moment"),
    ("I2", &["Imin", "Iz"], "minor principal moment"),
    ("tan_theta", &["tan_alpha"], "tangent of the angle from x to the major axis"),
    ("Wx", &["Wel_x", "Wel", "Sx", "S"], "elastic modulus about x"),
    ("Wy", &["Wel_y", "Wel", "Sy", "S"], "elastic modulus about y"),
    ("Wplx", &["Wpl_x", "Wpl", "Zx", "Z"], "plastic modulus about x"),
    ("Wply", &["Wpl_y", "Wpl", "Zy", "Z"], "plastic modulus about y"),
    ("Q", &["Sx_half"], "first moment of half the section"),
    ("rx", &["rx"], "radius of gyration about x"),
    ("ry", &["ry"], "radius of gyration about y"),
    ("r1", &["rmax"], "major radius of gyration"),
    ("r2", &["rmin"], "minor radius of gyration"),
    ("J", &["It", "J"], "torsion constant"),
    ("Iw", &["Iw", "Cw"], "warping constant"),
    ("Wt", &["Wt", "C"], "torsional modulus"),
];

/// A value as the table prints it.
#[derive(Clone, Copy, Debug)]
pub struct TabulatedValue {
    pub text: &'static str,
    pub unit: Unit,
}

impl TabulatedValue {
    pub fn quantity<S: Scalar>(self) -> Option<Quantity<S>> {
        Some(Quantity::new(S::of(self.text.parse().ok()?), self.unit))
    }
}

/// The unit that ends a column's name: `mm`, `cm4`, `kg_m`, `pct` or nothing.
fn column_unit(suffix: &str) -> Option<Unit> {
    let (length, power) = suffix.split_at(suffix.find(|c: char| c.is_ascii_digit()).unwrap_or(suffix.len()));
    match suffix {
        "" | "_pct" => Some(Unit::BARE),
        "_kg_m" => Some(Unit::new(Dimension::new(0, 1, -1), System::default())),
        "_lb_ft" => Some(Unit::new(Dimension::new(0, 1, -1), System::default().using("lb").using("ft"))),
        _ => Some(Unit::new(
            Dimension::length(power.parse().unwrap_or(1)),
            Unit::named(length.strip_prefix('_')?)?.system,
        )),
    }
}

impl Profile {
    pub fn designation(&self) -> &'static str {
        self.row.split(',').next().unwrap_or_default()
    }

    /// An AISC shape's other name.
    pub fn metric_designation(&self) -> Option<&'static str> {
        self.family.header().starts_with("designation,designation_metric").then(|| self.row.split(',').nth(1)).flatten()
    }

    /// A name that finds this very row.
    pub fn name(&self) -> String {
        format!(
            "{}{}",
            self.family.prefix(),
            self.metric_designation().filter(|_| self.is_metric).unwrap_or(self.designation())
        )
    }

    /// Its name, and its metric one if it has two.
    pub fn names(&self) -> impl Iterator<Item = String> + use<> {
        [self.name()].into_iter().chain(self.metric_designation().map(str::to_owned))
    }

    /// The units to report in when the script declares none.
    pub fn system(&self) -> System {
        System::default().using(if self.is_metric { "mm" } else { "in" })
    }

    /// One of [`PROPERTIES`], if the table has it for this row.
    pub fn cell(&self, property: &str) -> Option<TabulatedValue> {
        let (_, columns, _) = PROPERTIES.iter().find(|entry| entry.0 == property)?;
        columns.iter().find_map(|column| {
            let mut cells =
                self.family.header().split(',').zip(self.row.split(',')).filter(|(_, text)| !text.is_empty());
            cells.find_map(|(header, text)| {
                Some(TabulatedValue { text, unit: column_unit(header.strip_prefix(column)?)? })
            })
        })
    }

    pub fn number<S: Scalar>(&self, property: &str, system: System) -> Option<S> {
        Some(self.cell(property)?.quantity::<S>()?.converted(system).magnitude)
    }
}

impl Family {
    pub fn profiles(&'static self) -> impl Iterator<Item = Profile> {
        self.table.lines().skip(1).map(move |row| Profile { family: self, row, is_metric: self.origin != Origin::Aisc })
    }
}
