//! Walking through XML by the local names of its tags and attributes.

use std::borrow::Cow;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::broken;
use crate::model::Result;

pub struct Xml<'t> {
    reader: Reader<&'t [u8]>,
    /// How many elements are open.
    depth: usize,
}

/// An element that has opened.
pub struct Tag<'t> {
    start: BytesStart<'t>,
    depth: usize,
}

pub enum Node<'t> {
    Tag(Tag<'t>),
    Text(Cow<'t, str>),
}

impl<'t> Xml<'t> {
    /// The document, and its outermost element.
    pub fn open(text: &'t str) -> Result<(Self, Tag<'t>)> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        loop {
            match reader.read_event().map_err(broken)? {
                Event::Start(start) => return Ok((Self { reader, depth: 1 }, Tag { start, depth: 1 })),
                Event::Eof => return Err(broken("one of its parts is empty")),
                _ => {}
            }
        }
    }

    /// The next tag or text at any depth inside `parent`; `None` once that has closed.
    pub fn next_node(&mut self, parent: &Tag<'_>) -> Result<Option<Node<'t>>> {
        while self.depth >= parent.depth {
            let text = match self.reader.read_event().map_err(broken)? {
                Event::Start(start) => {
                    self.depth += 1;
                    return Ok(Some(Node::Tag(Tag { start, depth: self.depth })));
                }
                Event::Text(text) => text.xml10_content(),
                Event::CData(text) => text.xml10_content(),
                Event::GeneralRef(reference) => resolved(&reference)?,
                Event::End(_) => {
                    self.depth -= 1;
                    continue;
                }
                Event::Eof => return Err(broken("one of its parts ends too early")),
                _ => continue,
            };
            return Ok(Some(Node::Text(text)));
        }
        Ok(None)
    }

    /// The next tag at any depth inside `parent`.
    pub fn next_tag(&mut self, parent: &Tag<'_>) -> Result<Option<Tag<'t>>> {
        while let Some(node) = self.next_node(parent)? {
            if let Node::Tag(tag) = node {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    /// All the text up to the end of `tag`.
    pub fn text_of(&mut self, tag: &Tag<'_>) -> Result<String> {
        let mut text = String::new();
        while let Some(node) = self.next_node(tag)? {
            if let Node::Text(part) = node {
                text.push_str(&part);
            }
        }
        Ok(text)
    }

    pub fn skip(&mut self, tag: &Tag<'_>) -> Result<()> {
        while self.next_node(tag)?.is_some() {}
        Ok(())
    }
}

/// `&amp;` or `&#10;` as its character.
fn resolved(reference: &BytesRef<'_>) -> Result<Cow<'static, str>> {
    if let Some(c) = reference.resolve_char_ref().map_err(broken)? {
        return Ok(c.to_string().into());
    }
    let text = resolve_xml_entity(reference).ok_or_else(|| broken("it uses an entity of its own"))?;
    Ok(text.into())
}

impl Tag<'_> {
    pub fn name(&self) -> &str {
        without_prefix(self.start.name().0)
    }

    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        self.attributes_called(name).next()
    }

    /// Attributes with different prefixes may share a name.
    pub fn attributes_called(&self, name: &str) -> impl Iterator<Item = Cow<'_, str>> {
        let mut attributes = self.start.attributes();
        // The check for repeated attributes takes time with the square of their number.
        attributes.with_checks(false);
        let called = attributes
            .map_while(|attribute| attribute.ok())
            .filter(move |attribute| without_prefix(attribute.key.0) == name);
        called.filter_map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0).ok())
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("1" | "true"))
    }

    pub fn is_false(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("0" | "false"))
    }

    /// An attribute that must be a whole number, if it is there.
    pub fn number(&self, name: &str) -> Result<Option<u64>> {
        let Some(text) = self.attribute(name) else { return Ok(None) };
        text.trim().parse().map(Some).map_err(|_| broken(format!("`{name}` is {text}, which is no count")))
    }
}

fn without_prefix(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}
