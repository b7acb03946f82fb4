//! The groups, each a code and a value, that ASCII and binary DXF files consist of.

use std::borrow::Cow;
use std::fmt;

use crate::base::{Code, Problem, limits};

/// The sentinel that starts a binary file (DXF Reference, "Binary DXF Files").
const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
pub const SAVE_AGAIN: &str = "save or export the drawing as DXF again";

#[derive(Clone, Copy)]
pub struct DxfGroup<'a> {
    pub code: i16,
    value: GroupValue<'a>,
    pub place: FilePosition,
}

#[derive(Clone, Copy)]
enum GroupValue<'a> {
    Text(&'a [u8]),
    Number(f64),
}

#[derive(Clone, Copy)]
pub enum FilePosition {
    Line(u32),
    Byte(u32),
}

impl fmt::Display for FilePosition {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Byte(byte) => write!(formatter, "byte {byte}"),
        }
    }
}

impl<'a> DxfGroup<'a> {
    pub fn bytes(&self) -> &'a [u8] {
        match self.value {
            GroupValue::Text(text) => text,
            GroupValue::Number(_) => &[],
        }
    }

    pub fn number(&self) -> Result<f64, Problem> {
        let number = match self.value {
            GroupValue::Number(number) => Some(number),
            // Some exporters write the decimal comma of their locale.
            GroupValue::Text(text) => {
                str::from_utf8(text).ok().and_then(|text| text.parse().or_else(|_| text.replace(',', ".").parse()).ok())
            }
        };
        number.filter(|number| number.abs() <= limits::LARGEST_LENGTH).ok_or_else(|| {
            Problem::new(Code::BadDrawing, format!("the value at {} is not a number, or is too large", self.place))
                .help(SAVE_AGAIN)
        })
    }
}

/// The bytes as UTF-8 if they start with a byte-order mark. Text editors add one, and may save the file as UTF-16.
pub fn without_byte_order_mark(bytes: &[u8]) -> Cow<'_, [u8]> {
    match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, _)) => Cow::Owned(encoding.decode(bytes).0.into_owned().into_bytes()),
        None => Cow::Borrowed(bytes),
    }
}

/// The groups before `EOF`.
pub fn read(bytes: &[u8]) -> Result<Vec<DxfGroup<'_>>, Problem> {
    if bytes.starts_with(b"AC10") {
        return Err(Problem::new(Code::BadDrawing, "it is a DWG file, not a DXF file").help("save the drawing as DXF"));
    }
    if bytes.starts_with(BINARY_MARK) { Ok(binary(bytes)) } else { ascii(bytes) }
}

fn is_last(group: &DxfGroup) -> bool {
    group.code == 0 && group.bytes().starts_with(b"EOF")
}

fn ascii(bytes: &[u8]) -> Result<Vec<DxfGroup<'_>>, Problem> {
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let mut lines = bytes.split(|byte| *byte == line_end).map(<[u8]>::trim_ascii).zip(1..);
    let mut groups = Vec::new();
    while let Some((code, line)) = lines.find(|(text, _)| !text.is_empty()) {
        let Some(code) = str::from_utf8(code).ok().and_then(|code| code.parse().ok()) else {
            let cause = if groups.is_empty() { "it is not a DXF file" } else { "it is damaged" };
            return Err(Problem::new(Code::BadDrawing, format!("{cause}: line {line} should hold a group code"))
                .help(SAVE_AGAIN));
        };
        let group = lines.next().map(|(text, line)| DxfGroup {
            code,
            value: GroupValue::Text(text),
            place: FilePosition::Line(line),
        });
        let Some(group) = group.filter(|group| !is_last(group)) else { break };
        groups.push(group);
    }
    Ok(groups)
}

/// Reads up to the last complete group. A truncated file is detected later, by its missing ENDSEC.
fn binary(bytes: &[u8]) -> Vec<DxfGroup<'_>> {
    let mut rest = &bytes[BINARY_MARK.len()..];
    // Up to R12 a code takes one byte, so the first value follows the first zero at once.
    let has_short_codes = rest.get(1) != Some(&0);
    let next = || {
        let place = FilePosition::Byte((bytes.len() - rest.len()) as u32);
        let short = if has_short_codes { take::<1>(&mut rest)?[0] } else { u8::MAX };
        let code = if short == u8::MAX { i16::from_le_bytes(take(&mut rest)?) } else { short.into() };
        Some(DxfGroup { code, value: binary_value(code, &mut rest)?, place })
    };
    std::iter::from_fn(next).take_while(|group| !is_last(group)).collect()
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}

/// The code decides the value's type (DXF Reference, "Group Code Value Types").
fn binary_value<'a>(code: i16, rest: &mut &'a [u8]) -> Option<GroupValue<'a>> {
    Some(GroupValue::Number(match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(take(rest)?),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => i16::from_le_bytes(take(rest)?).into(),
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(rest)?).into(),
        160..=169 => i64::from_le_bytes(take(rest)?) as f64,
        290..=299 => take::<1>(rest)?[0].into(),
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            return rest.split_off(..usize::from(length)).map(GroupValue::Text);
        }
        _ => {
            let length = rest.iter().position(|byte| *byte == 0)?;
            return Some(GroupValue::Text(&rest.split_off(..=length)?[..length]));
        }
    }))
}
