//! Writes the JavaScript that calls a WebAssembly module, with its types.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let [module, folder] = [1, 2].map(|place| std::env::args_os().nth(place).ok_or("usage: glue MODULE FOLDER"));
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    glue.input_path(module?).out_name("engine").web(true)?.typescript(true).omit_default_module_path(true);
    Ok(glue.remove_name_section(true).remove_producers_section(true).generate(folder?)?)
}
