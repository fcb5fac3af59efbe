//! Lists the addresses, dates and weekdays in a file: `cargo run -- sample.txt`.
//!
//! The program has no dependencies. Its matchers are the code that `build.rs` generates.

include!(concat!(env!("OUT_DIR"), "/nerode.rs"));

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the file to search")?;
    let text = std::fs::read_to_string(path)?;
    email::find_iter(&text).for_each(|span| println!("email    {}", &text[span]));
    date::find_iter(&text).for_each(|span| println!("date     {}", &text[span]));
    weekday::find_iter(&text).for_each(|span| println!("weekday  {}", &text[span]));
    Ok(())
}
