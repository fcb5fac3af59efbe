//! Lists the requests in a web server's log, and adds up their sizes: `cargo run -- sample.log`.
//!
//! The program has no dependencies. Each named group in `build.rs` is a field of `entry::Captures`:
//! a `&str` if every match has it, and an `Option<&str>` if not. The compiler checks both.

use std::num::ParseIntError;

include!(concat!(env!("OUT_DIR"), "/nerode.rs"));

struct Request<'t> {
    client: &'t str,
    user: Option<&'t str>,
    method: &'t str,
    path: &'t str,
    query: Option<&'t str>,
    status: u16,
    size: u64,
}

impl<'t> Request<'t> {
    fn parse(line: &'t str) -> Result<Self, String> {
        let entry = entry::captures(line).ok_or("not in the combined log format")?;
        let bad_number = |error: ParseIntError| error.to_string();
        Ok(Self {
            client: entry.client,
            user: entry.user,
            method: entry.method,
            path: entry.path,
            query: entry.query,
            status: entry.status.parse().map_err(bad_number)?,
            size: entry.size.map_or(Ok(0), str::parse).map_err(bad_number)?,
        })
    }

    fn print(&self) {
        let Self { client, method, path, status, .. } = self;
        print!("{status} {client:<13} {:<6} {method:<4} {path}", self.user.unwrap_or("-"));
        match self.query {
            Some(query) => println!("?{}", secret::replace_all(query, "$key=***")),
            None => println!(),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the log to read")?;
    let log = std::fs::read_to_string(&path)?;
    let (mut requests, mut failures, mut bytes) = (0, 0, 0);
    for (line, number) in log.lines().zip(1..) {
        match Request::parse(line) {
            Ok(request) => {
                request.print();
                requests += 1;
                failures += u32::from(request.status >= 400);
                bytes += u128::from(request.size);
            }
            Err(reason) => eprintln!("{path}:{number}: {reason}"),
        }
    }
    println!("{requests} requests, {failures} failed, {bytes} bytes sent");
    Ok(())
}
