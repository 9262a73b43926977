//! A value from the text of a cell. A tuple or a list is spelt as `Debug` writes it.

use earley_runtime::Float;
use earley_runtime::generated::from_cell;

use super::Value;
use super::types::Type;

impl Type {
    /// The value of a cell that is not missing.
    pub fn parse(&self, cell: &str) -> Option<Value> {
        match self {
            Type::Option(item) if !matches!(**item, Type::Option(_)) => {
                Some(Some(item.parse(cell)?).into())
            }
            Type::Option(item) => Some(Some(item.read_all(cell)?).into()),
            Type::Tuple(_) | Type::List(_) => self.read_all(cell),
            Type::Bool => from_cell::<bool, _>(cell).map(Value::from),
            Type::Char => from_cell::<char, _>(cell).map(Value::from),
            Type::Integer(integer) if integer.min == 0 => {
                integer.value(from_cell::<u64, _>(cell)?.into())
            }
            Type::Integer(integer) => integer.value(from_cell::<i64, _>(cell)?.into()),
            Type::F32 => from_cell::<Float<f32>, _>(cell).map(Value::from),
            Type::F64 => from_cell::<Float<f64>, _>(cell).map(Value::from),
            Type::Text => Some(cell.into()),
        }
    }

    fn read_all(&self, text: &str) -> Option<Value> {
        let mut reader = Reader(text);
        reader.value(self).filter(|_| reader.0.trim().is_empty())
    }
}

/// The text that is left. It recurses only as deep as a type is.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn take(&mut self, mark: &str) -> Option<()> {
        self.0 = self.0.trim_start().strip_prefix(mark)?;
        Some(())
    }

    fn value(&mut self, ty: &Type) -> Option<Value> {
        match ty {
            Type::Text => self.quoted("\"").map(Value::from),
            Type::Char => self.quoted("'")?.parse::<char>().ok().map(Value::from),
            Type::Option(_) if self.take("None").is_some() => Some(None::<Value>.into()),
            Type::Option(item) => {
                self.take("Some(")?;
                let inner = self.value(item)?;
                self.take(")").map(|()| Some(inner).into())
            }
            Type::Tuple(types) => {
                let parts = self.parts(["(", ")"], types.iter())?;
                (parts.len() == types.len()).then(|| Value::tuple(parts))
            }
            Type::List(item) => self.parts(["[", "]"], std::iter::repeat(&**item)).map(Value::from),
            Type::Bool | Type::Integer(_) | Type::F32 | Type::F64 => {
                let word;
                (word, self.0) = self.0.split_at(self.0.find([',', ')', ']'])?);
                ty.parse(word)
            }
        }
    }

    fn parts<'t>(
        &mut self,
        [open, close]: [&str; 2],
        mut types: impl Iterator<Item = &'t Type>,
    ) -> Option<Vec<Value>> {
        self.take(open)?;
        let mut parts = Vec::new();
        while self.take(close).is_none() {
            parts.push(self.value(types.next()?)?);
            if self.take(",").is_none() {
                return self.take(close).map(|()| parts);
            }
        }
        Some(parts)
    }

    fn quoted(&mut self, quote: &str) -> Option<String> {
        self.take(quote)?;
        let (mut text, mut chars) = (String::new(), self.0.chars());
        while !chars.as_str().starts_with(quote) {
            let char = chars.next()?;
            text.push(if char == '\\' { escaped(&mut chars)? } else { char });
        }
        self.0 = &chars.as_str()[quote.len()..];
        Some(text)
    }
}

/// Reads what follows a backslash.
fn escaped(chars: &mut std::str::Chars<'_>) -> Option<char> {
    match chars.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        plain @ ('\\' | '\'' | '"') => Some(plain),
        'u' => {
            let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
            *chars = rest.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        }
        _ => None,
    }
}
