//! Escapes text for XML as it streams by. `>` needs it only after `]]`, so the machine counts
//! brackets. A `\r` waits for the next byte, since `\r\n` becomes `\n`.

minfsm::machine! {
    transducer Escape {
        input u8;
        output u8;
        start Text;

        _ {
            b'&' => Text / b"&amp;",
            b'<' => Text / b"&lt;",
            b']' => Bracket / b"]",
            b'\r' => Return,
            byte => Text / byte,
        }
        Text {}
        Bracket  { b']' => Brackets / b"]" }
        Brackets { b']' => self / b"]", b'>' => Text / b"&gt;" }
        Return / b"&#13;" {
            b'\n' => Text / b"\n",
            b'&' => Text / b"&#13;&amp;",
            b'<' => Text / b"&#13;&lt;",
            b']' => Bracket / b"&#13;]",
            b'\r' => self / b"&#13;",
            byte => Text / [b'&', b'#', b'1', b'3', b';', byte],
        }
    }
}

fn main() {
    let mut escape = Escape::START;
    let mut xml = Vec::new();
    for chunk in ["a[b[0]", "]> 1 && c > 2\r", "\n<end>\r"] {
        xml.extend(escape.run(chunk.bytes()).flatten());
    }
    xml.extend(escape.finish());
    println!("{}", String::from_utf8_lossy(&xml));
    assert_eq!(xml, b"a[b[0]]&gt; 1 &amp;&amp; c > 2\n&lt;end>&#13;");
}
