mod vector {
    include!("generated.rs");
}
mod safe {
    include!("safe.rs");
}

/// Prints the answer for each prefix of a text whose length is listed, if both modules give it.
fn compare(name: &str, answers: [fn(&[u8]) -> String; 2]) {
    let (text, mut fenced) = (std::fs::read(name).unwrap(), fenced::Fenced::new());
    for len in std::fs::read_to_string(format!("{name}.lengths")).unwrap().lines() {
        let [vector, safe] = answers.map(|ask| fenced.ask(&text[..len.parse().unwrap()], ask));
        assert!(vector == safe, "{name} at {len}");
        println!("{vector}");
    }
}

#[allow(unused_macros)]
macro_rules! search {
    ($name:ident) => {
        compare(stringify!($name), [search!(vector, $name), search!(safe, $name)])
    };
    ($path:ident, $name:ident) => {
        |text| format!("{:?}", $path::$name::bytes::find_iter(text).collect::<Vec<_>>())
    };
}

/// Every so often it also takes a byte by hand, or goes on with a clone.
#[allow(unused_macros)]
macro_rules! lex {
    ($name:ident) => {
        compare(stringify!($name), [lex!(vector, $name), lex!(safe, $name)])
    };
    ($path:ident, $name:ident) => {
        |text| {
            let (mut lexer, mut items) = ($path::$name::Lexer::from_bytes(text), Vec::new());
            while let Some(item) = lexer.next() {
                items.push(item.map_or_else(|e| (!0, e.start, e.end), |t| (t.kind as usize, t.start, t.end)));
                match items.len() % 700 {
                    100 | 101 | 350 => drop(lexer.bump(items.len() % 3)),
                    600 => lexer = lexer.clone(),
                    _ => {}
                }
            }
            format!("{items:?}")
        }
    };
}
