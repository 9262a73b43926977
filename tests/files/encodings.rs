//! Bytes to text.

use crate::support::*;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_gives_the_same_rows() {
    let (plain, marked) = ("part\tshelf_id\r\nécrou €\t1\r\n", "\u{feff}écrou €,1");
    for file in [
        plain.into(),
        marked.into(),
        utf16(plain, u16::to_le_bytes),
        utf16(plain, u16::to_be_bytes),
        utf16(marked, u16::to_le_bytes),
        utf16(marked, u16::to_be_bytes),
        b"\xe9crou \x80;1\r\n".to_vec(),
    ] {
        assert_eq!(stock(&file, detect()).unwrap(), parts(&[("écrou €", 1)]), "{file:?}");
    }
}

#[test]
fn the_first_accent_may_come_late_and_straddle_two_reads() {
    for length in 65_530..65_540 {
        let (start, wanted) = ("a".repeat(length), "a".repeat(length) + "€é");
        for end in ["€é".as_bytes(), b"\x80\xe9"] {
            assert!(tag([start.as_bytes(), end].concat(), detect()).unwrap() == [&*wanted]);
        }
    }
    for length in 32_764..32_770 {
        let wanted = "a".repeat(length) + "🦀";
        let file = utf16(&format!("\u{feff}{wanted}"), u16::to_le_bytes);
        assert!(tag(file, detect()).unwrap() == [wanted]);
    }
}

#[test]
fn mixed_encodings_are_refused_and_not_garbled() {
    refused(tag(b"caf\xc3\xa9\ncaf\xe9\n", detect()), &["line 2", "Format::encoding"]);
    refused(tag(b"caf\xe9\ncaf\xc3\xa9\n", detect()), &["line 2", "Format::encoding"]);
    refused(tag(b"\xff\xfea\0\n\0b", detect()), &["line 2", "UTF-16"]);
}

#[test]
fn another_code_page_has_to_be_named() {
    let file = b"\xcc\xee\xf1\xea\xe2\xe0\n";
    refused(tag(file, detect()), &["line 1", "Format::encoding"]);
    assert_eq!(tag(file, detect().encoding("windows-1251")).unwrap(), ["Москва"]);
    refused(tag(file, detect().encoding("russian")), &["unknown label"]);

    let file = b"\x83J\x83i\n";
    refused(tag(file, detect()), &["line 1", "Format::encoding"]);
    assert_eq!(tag(file, detect().encoding("shift_jis")).unwrap(), ["カナ"]);
}

#[test]
fn western_words_load_alone_and_together() {
    let words: [(&[u8], _); 10] = [
        (b"H\xe9l\xe8ne", "Hélène"),
        (b"Troms\xf8", "Tromsø"),
        (b"Mu\xf1oz", "Muñoz"),
        (b"Gu\xf0r\xfan", "Guðrún"),
        (b"Sim\xf5es", "Simões"),
        (b"Forl\xec", "Forlì"),
        (b"l\x92\xe9t\xe9", "l’été"),
        (b"Gr\xf6\xdfe", "Größe"),
        (b"5 m\xb3", "5 m³"),
        (b"\xa35", "£5"),
    ];
    for (bytes, word) in words {
        assert_eq!(tag(bytes, detect()).expect(word), [word]);
    }
    assert_eq!(tag(words.map(|word| word.0).join(&b'\n'), detect()).unwrap().len(), words.len());
}

#[test]
fn short_words_of_other_code_pages_are_refused_wherever_they_are() {
    let words: [(&[u8], _, _); 10] = [
        (b"Wroc\xb3aw", "windows-1250", "Wrocław"),
        (b"Toru\xf1", "windows-1250", "Toruń"),
        (b"Dvo\xf8\xe1k", "windows-1250", "Dvořák"),
        (b"Gy\xf5r", "windows-1250", "Győr"),
        (b"Jovi\xe6", "windows-1250", "Jović"),
        (b"Y\xfdlmaz", "windows-1254", "Yılmaz"),
        (b"\xce\xec\xf1\xea", "windows-1251", "Омск"),
        (b"\xed\xe1\xe9\xf2", "windows-1253", "ναις"),
        (b"\xb1\xb1\xbe\xa9", "gbk", "北京"),
        (b"Jos\x8e", "macintosh", "José"),
    ];
    for (bytes, label, word) in words {
        let file = ["a\n".repeat(40_000).as_bytes(), bytes].concat();
        refused(tag(&file, detect()), &["line 40001", "Format::encoding"]);
        assert!(tag(&file, detect().encoding(label)).unwrap().contains(&word.into()));
    }
}

/// One word to a line, in an encoding that agrees with Latin-1 except for `others`.
fn word_list(words: &str, others: &[(char, u8)]) -> Vec<u8> {
    let byte = |c| match others.iter().find(|other| other.0 == c) {
        Some(other) => other.1,
        None => u8::try_from(c).unwrap(),
    };
    words.replace(' ', "\n").chars().map(byte).collect()
}

#[test]
fn many_words_are_judged_together() {
    let estonian = "sõna võti õun põld jõgi kõrv tõde nõu lõuna sõber võrk mõte päev öö küla \
        järv tänav süda";
    let rows = tag(word_list(estonian, &[]), detect()).unwrap();
    assert!(estonian.split(' ').all(|word| rows.contains(&word.into())));

    // Each of these would pass for French or Danish.
    let croatian = "čovjek kuća večer ključ riječ noć sreća voće točka početak račun čaj učitelj \
        cvijeće ručak mačka općina često";
    let file = word_list(croatian, &[('č', 0xe8), ('ć', 0xe6)]);
    refused(tag(&file, detect()), &["line 1", "Format::encoding(\"windows-1250\")"]);
    assert!(tag(&file, detect().encoding("windows-1250")).unwrap().contains(&"kuća".into()));
}

#[test]
fn estonian_and_icelandic_words_load_alone() {
    let words = "Tõnu Võru Põlva Jõgeva Rõuge Mõisaküla Sigurður Hörður Hafnarfjörður Þingvellir";
    for word in words.split(' ') {
        assert_eq!(tag(word_list(word, &[]), detect()).expect(word), [word]);
    }
    let others = [('ő', 0xf5), ('ğ', 0xf0), ('š', 0xf0), ('Ş', 0xde)];
    for word in "Szőke Gergő ő fő nő Petőfi Kőszeg Uğur Doğan Şahin Krišjanis".split(' ')
    {
        refused(tag(word_list(word, &others), detect()), &["Format::encoding"]);
    }
}

#[test]
fn a_word_is_judged_by_the_letters_around_its_accent() {
    let words = "Emajõgi Hreiðar Guðni hÉireann Mikuláš Nîmes Liège caffè Guimarães Besançon";
    for word in words.split(' ') {
        assert_eq!(tag(word_list(word, &[('š', 0x9a)]), detect()).expect(word), [word]);
    }
    let others = [('ī', 0xee), ('č', 0xe8), ('ă', 0xe3), ('ē', 0xe7), ('ņ', 0xf2), ('ö', 0x9a)];
    for word in "Rīga Babič Kočevje Călin Alfrēds Kalniņa Börner".split(' ') {
        refused(tag(word_list(word, &others), detect()), &["Format::encoding"]);
    }
}

#[test]
fn many_hungarian_names_are_refused_and_many_icelandic_ones_are_not() {
    let hungarian = "Orsós Németh Tímea Olivér Takács Várad Cegléd Klára Mihály Virág Máté Szabó \
        Halász János Béla Kaposvár Mezőberény";
    refused(tag(word_list(hungarian, &[('ő', 0xf5)]), detect()), &["Format::encoding"]);

    let icelandic = "Jón Guðrún Sigríður Ólafur Kristín Þór Björk Ásta Davíð Halldór Margrét Páll \
        Sævar Lóa Friðrik Árni Dýrleif";
    assert_eq!(tag(word_list(icelandic, &[]), detect()).unwrap().len(), 17);
}

#[test]
fn western_languages_may_mix() {
    let names = "Hélène Bjørn Muñoz João Søren Françoise Jürgen Håkan Niccolò Iñigo Zoë Weiß Inês \
        Tromsø Citroën Michèle Ærø Genève Umeå Cantù Brøndby Anaïs Irène Næss Sørensen Liège";
    let words: Vec<_> = names.split(' ').collect();
    for count in 1..=words.len() {
        for part in [&words[..count], &words[words.len() - count..]].map(|part| part.join(" ")) {
            assert_eq!(tag(word_list(&part, &[]), detect()).expect(&part).len(), count);
        }
    }
}

#[test]
fn a_stray_nul_does_not_make_a_file_utf16() {
    let file = "Ann Lee,\0ps\nBo Ray,dev\n";
    for file in [file, &file[1..]] {
        refused(member(file, detect()), &["NUL", "Format::encoding"]);
        assert_eq!(member(file, detect().encoding("utf-8")).unwrap().len(), 2);
    }
}

#[test]
fn a_binary_file_is_not_a_table() {
    for file in [&b"PK\x03\x04\x14\0\x06\0\n"[..], b"\x1f\x8b\x08\0\0\0", b"\xff\xfe\0\0a\0\0\0"] {
        refused(tag(file, detect()), &["not a table"]);
    }
}
