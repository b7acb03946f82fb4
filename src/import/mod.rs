//! Other programs' files: DXF drawings, lists of points and CSV tables, in any encoding.

mod code_page;
pub mod dxf;
pub mod encoding;
pub mod points;
pub mod spreadsheet;
