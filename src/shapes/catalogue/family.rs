//! The embedded tables.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineKind {
    I,
    Channel,
    Tee,
    Angle,
    Box,
    Tube,
}

/// The standard or process that a prefix of a profile's name selects, as in `GOST I 20` or `cold SHS 100x5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    En,
    Hot,
    Cold,
    Uk,
    Aisc,
    Gost,
}

#[derive(Debug)]
pub struct Family {
    pub origin: Origin,
    /// The letters that its designations begin with.
    pub letters: &'static str,
    pub outline: OutlineKind,
    pub standard: &'static str,
    pub title: &'static str,
    pub(super) table: &'static str,
}

macro_rules! family {
    ($file:literal, $origin:ident, $letters:literal, $outline:ident, $standard:literal, $title:literal) => {
        Family {
            origin: Origin::$origin,
            letters: $letters,
            outline: OutlineKind::$outline,
            standard: $standard,
            title: $title,
            table: include_str!(concat!("../../../data/profiles/", $file, ".csv")),
        }
    };
}

/// Where two share a name, the earlier wins.
pub static FAMILIES: [Family; 33] = [
    family!("en_ipe", En, "IPE", I, "EN 10365", "European I-beams"),
    family!("en_hea", En, "HEA", I, "EN 10365", "wide-flange beams, light"),
    family!("en_heb", En, "HEB", I, "EN 10365", "wide-flange beams"),
    family!("en_hem", En, "HEM", I, "EN 10365", "wide-flange beams, heavy"),
    family!("en_ipn", En, "IPN", I, "EN 10365, DIN 1025-1", "I-beams with tapered flanges"),
    family!("en_upn", En, "UPN", Channel, "EN 10365, DIN 1026-1", "channels with tapered flanges"),
    family!("en_upe", En, "UPE", Channel, "EN 10365, DIN 1026-2", "channels with parallel flanges"),
    family!("en_angle_equal", En, "L", Angle, "EN 10056-1", "equal angles"),
    family!("en_angle_unequal", En, "L", Angle, "EN 10056-1", "unequal angles"),
    family!("en_shs_hot", Hot, "SHS", Box, "EN 10210-2", "square hollow sections, hot-finished"),
    family!("en_rhs_hot", Hot, "RHS", Box, "EN 10210-2", "rectangular hollow sections, hot-finished"),
    family!("en_chs_hot", Hot, "CHS", Tube, "EN 10210-2", "circular hollow sections, hot-finished"),
    family!("en_shs_cold", Cold, "SHS", Box, "EN 10219-2", "square hollow sections, cold-formed"),
    family!("en_rhs_cold", Cold, "RHS", Box, "EN 10219-2", "rectangular hollow sections, cold-formed"),
    family!("en_chs_cold", Cold, "CHS", Tube, "EN 10219-2", "circular hollow sections, cold-formed"),
    family!("uk_ub", Uk, "UB", I, "BS 4-1", "universal beams"),
    family!("uk_uc", Uk, "UC", I, "BS 4-1", "universal columns"),
    family!("uk_pfc", Uk, "PFC", Channel, "BS 4-1", "parallel-flange channels"),
    family!("aisc_w", Aisc, "W", I, "AISC v15.0", "wide-flange shapes"),
    family!("aisc_m", Aisc, "M", I, "AISC v15.0", "miscellaneous beams"),
    family!("aisc_hp", Aisc, "HP", I, "AISC v15.0", "bearing piles"),
    family!("aisc_s", Aisc, "S", I, "AISC v15.0", "standard beams"),
    family!("aisc_c", Aisc, "C", Channel, "AISC v15.0", "standard channels"),
    family!("aisc_mc", Aisc, "MC", Channel, "AISC v15.0", "miscellaneous channels"),
    family!("aisc_l", Aisc, "L", Angle, "AISC v15.0", "angles"),
    family!("aisc_wt", Aisc, "WT", Tee, "AISC v15.0", "tees cut from W shapes"),
    family!("aisc_hss_rect", Aisc, "HSS", Box, "AISC v15.0", "rectangular hollow sections"),
    family!("aisc_hss_round", Aisc, "HSS", Tube, "AISC v15.0", "round hollow sections"),
    family!("aisc_pipe", Aisc, "PIPE", Tube, "AISC v15.0", "pipes"),
    family!("gost_8239_i", Gost, "I", I, "GOST 8239-72", "I-beams"),
    family!("gost_8240_channel", Gost, "C", Channel, "GOST 8240-72", "channels"),
    family!("gost_8509_angle_equal", Gost, "L", Angle, "GOST 8509-72", "equal angles"),
    family!("gost_8510_angle_unequal", Gost, "L", Angle, "GOST 8510-72", "unequal angles"),
];

impl Family {
    pub fn header(&self) -> &'static str {
        self.table.lines().next().unwrap_or_default()
    }

    /// The prefix that a designation needs to select this family.
    pub fn prefix(&self) -> &'static str {
        match self.origin {
            Origin::Gost => "GOST ",
            Origin::Cold => "cold ",
            _ => "",
        }
    }

    /// The argument to `sectio profiles` that lists this family.
    pub fn query(&self) -> String {
        let is_shared = self.origin == Origin::Aisc && matches!(self.letters, "C" | "L");
        format!("{}{}", if is_shared { "AISC " } else { self.prefix() }, self.letters)
    }
}
