//! Finds the subschema that a `$ref` names, among the documents that the caller supplied.
//!
//! A *resource* is a document, or a subschema that has its own `$id`. A reference is a URI that
//! names a resource, relative to the resource in which the reference stands. Its fragment is a JSON
//! pointer from that resource, or the name of an anchor in it.

use super::draft::Draft;
use super::uri::joined;
use crate::options::Dialect;
use alloc::{collections::BTreeMap, format, rc::Rc, string::String, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Json, about, child, percent_decoded};
use hf_bits::internal::{Code, with_code};

/// A subschema, with what is needed to read it.
#[derive(Clone)]
pub(super) struct Place<'a> {
    pub(super) schema: &'a Json,
    /// The JSON pointer, for messages. In another document it comes after that document's URI.
    pub(super) pointer: String,
    pub(super) draft: Draft,
    resource: Rc<Resource<'a>>,
}

struct Resource<'a> {
    uri: String,
    schema: &'a Json,
    pointer: String,
    draft: Draft,
}

pub(super) struct Documents<'a> {
    /// Each document, with the main one first, and the URI under which it was supplied.
    all: Vec<(String, Place<'a>)>,
    /// Whether the caller chose a dialect, which overrides every `$schema`.
    has_dialect: bool,
    /// Every resource and anchor, by its URI. It is built only if a reference needs it.
    named: Option<BTreeMap<String, Place<'a>>>,
    /// Whether a reference has been resolved through `named`.
    has_searched: bool,
}

fn without_fragment(uri: &str) -> &str {
    uri.split('#').next().unwrap_or(uri)
}

/// Returns the form in which URIs are compared, so that a file name with a space is found whether
/// or not the space is escaped. An escaped `/` stays escaped, because it does not separate folders.
fn key(uri: &str) -> String {
    let protected = uri.replace("%2F", "%252F").replace("%2f", "%252F");
    percent_decoded(&protected).unwrap_or_else(|_| uri.into())
}

impl<'a> Documents<'a> {
    pub(super) fn new(
        main: &'a Json,
        others: &'a [(&str, Json)],
        dialect: Option<Dialect>,
    ) -> Self {
        let place = |schema, uri: &str, pointer: String, draft: Draft| {
            let uri = joined(uri, without_fragment(draft.id(schema).unwrap_or("")));
            let resource = Rc::new(Resource { uri, schema, pointer: pointer.clone(), draft });
            Place { schema, pointer, draft, resource }
        };
        let draft = dialect.map_or_else(|| Draft::of_document(main), Draft::of_dialect);
        let main = place(main, "", String::new(), draft);
        let mut all = Vec::from([(main.resource.uri.clone(), main)]);
        for (name, other) in others {
            let uri = joined(&all[0].0, without_fragment(name));
            let draft = if dialect.is_some() { draft } else { draft.within(other) };
            all.push((uri.clone(), place(other, &uri, format!("{name}#"), draft)));
        }
        Self { all, has_dialect: dialect.is_some(), named: None, has_searched: false }
    }

    /// Returns the schema that the caller's `reference` names. Its `$schema` holds for the whole of
    /// the main document.
    pub(super) fn root(&mut self, reference: &str) -> Result<Place<'a>> {
        let main = self.all[0].1.clone();
        let head = without_fragment(reference);
        // A kind's name keeps only the fragment, so the rest must add nothing to it.
        if !head.is_empty() && main.draft.id(main.schema).map(without_fragment) != Some(head) {
            return Err(about(
                "",
                "the reference to the schema has to start with #, as in #/components/schemas/Pet",
                reference.into(),
            ));
        }
        let root = self.resolved(&main, &reference[head.len()..], "")?;
        if !Rc::ptr_eq(&root.resource, &main.resource) {
            return Ok(root);
        }
        let (uri, schema, draft) = (main.resource.uri.clone(), main.schema, root.draft);
        let resource = Rc::new(Resource { uri, schema, pointer: String::new(), draft });
        self.all[0].1 = Place { draft, resource: resource.clone(), ..main };
        Ok(Place { resource, ..root })
    }

    /// Returns the place of `schema`, which is within `outer` at `pointer`.
    pub(super) fn inside(&self, outer: &Place<'a>, schema: &'a Json, pointer: String) -> Place<'a> {
        let draft = if self.has_dialect { outer.draft } else { outer.draft.within(schema) };
        let resource = match draft.id(schema).map(without_fragment) {
            Some(id) if !id.is_empty() && !draft.has_only_ref(schema) => {
                let uri = joined(&outer.resource.uri, id);
                Rc::new(Resource { uri, schema, pointer: pointer.clone(), draft })
            }
            _ => outer.resource.clone(),
        };
        Place { schema, pointer, draft, resource }
    }

    /// Returns whether a reference has needed more than a JSON pointer in the main document.
    pub(super) fn has_searched(&self) -> bool {
        self.has_searched
    }

    /// Returns the subschema that `reference` names in `from`. An error is reported at `pointer`.
    pub(super) fn resolved(
        &mut self,
        from: &Place<'a>,
        reference: &str,
        pointer: &str,
    ) -> Result<Place<'a>> {
        const MISSING: &str =
            "the reference names a document that was not supplied, and nothing is fetched";

        let wrong = |why| about(pointer, why, reference.into());
        let (head, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let (fragment, own) = (percent_decoded(fragment).map_err(wrong)?, &from.resource);
        let mut place = if head.is_empty() || self.is_own_id(own, head) {
            Place {
                schema: own.schema,
                pointer: own.pointer.clone(),
                draft: own.draft,
                resource: own.clone(),
            }
        } else {
            let uri = joined(&own.uri, head);
            let found = self.find(&uri);
            found.ok_or_else(|| with_code(about(pointer, MISSING, uri), Code::MissingDocument))?
        };
        if !fragment.is_empty() && !fragment.starts_with('/') {
            let anchor = self.find(&format!("{}#{fragment}", place.resource.uri));
            return anchor.ok_or_else(|| wrong("the document has no such anchor"));
        }
        for step in fragment.split('/').skip(1) {
            let next = match place.schema {
                Json::Array(items) => step.parse().ok().and_then(|index: usize| items.get(index)),
                other => other.get(&step.replace("~1", "/").replace("~0", "~")),
            };
            let next = next.ok_or_else(|| wrong(nothing_at(place.schema, step)))?;
            // A `$schema` on the way counts only if it starts a resource.
            place.draft = place.resource.draft;
            place = self.inside(&place, next, format!("{}/{step}", place.pointer));
        }
        Ok(place)
    }

    /// Returns whether `head` repeats the `$id` of `own`, and means that resource.
    ///
    /// Within the resource `a/b.json`, the reference `a/b.json` strictly names `a/a/b.json`. If there
    /// is no such resource, the author can only have meant `own`.
    fn is_own_id(&mut self, own: &Resource<'a>, head: &str) -> bool {
        own.draft.id(own.schema).map(without_fragment) == Some(head) && {
            let uri = joined(&own.uri, head);
            uri == own.uri || self.look_up(&uri).is_none()
        }
    }

    fn find(&mut self, uri: &str) -> Option<Place<'a>> {
        self.has_searched = true;
        self.look_up(uri)
    }

    /// Returns the resource or anchor at `uri`. Unlike `find`, it does not set `has_searched`, which
    /// would make the schema an extended one and so could change its ranks (see `mode.rs`).
    fn look_up(&mut self, uri: &str) -> Option<Place<'a>> {
        if self.named.is_none() {
            let mut named = BTreeMap::new();
            for (uri, place) in &self.all {
                named.entry(key(uri)).or_insert_with(|| place.clone());
            }
            // An `$id` under an unknown keyword must not hide one in a real subschema.
            for is_thorough in [false, true] {
                self.all.iter().for_each(|(_, it)| self.register(it, is_thorough, &mut named));
            }
            self.named = Some(named);
        }
        self.named.as_ref()?.get(&key(uri)).cloned()
    }

    /// Adds the resources and anchors in `place`. If `is_thorough` is set, that includes those under
    /// unknown keywords. The recursion is safe because the JSON parser limits the nesting depth.
    fn register(
        &self,
        place: &Place<'a>,
        is_thorough: bool,
        named: &mut BTreeMap<String, Place<'a>>,
    ) {
        /// Keywords whose value is a subschema, or an array of them.
        const APPLICATORS: &str = "allOf anyOf oneOf not if then else items prefixItems \
            additionalItems contains additionalProperties propertyNames";
        /// Keywords whose values are data, in which an `$id` means nothing.
        const DATA: [&str; 5] = ["const", "enum", "default", "example", "examples"];
        /// Keywords whose members are named by the user, and so are not keywords.
        const MAPS: [&str; 7] = [
            "properties",
            "patternProperties",
            "definitions",
            "$defs",
            "dependencies",
            "dependentSchemas",
            "schemas",
        ];

        let (schema, uri) = (place.schema, &place.resource.uri);
        let id = place.draft.id(schema).filter(|_| !place.draft.has_only_ref(schema));
        let in_id = id.and_then(|id| Some(id.split_once('#')?.1));
        let anchors = ["$anchor", "$dynamicAnchor"].map(|name| schema.get(name)?.as_str());
        let anchors =
            anchors.into_iter().chain([in_id]).flatten().map(|name| format!("{uri}#{name}"));
        let own = core::ptr::eq(schema, place.resource.schema).then(|| uri.clone());
        for name in anchors.chain(own) {
            named.entry(key(&name)).or_insert_with(|| place.clone());
        }
        let mut visit = |inner: &'a Json, pointer| {
            self.register(&self.inside(place, inner, pointer), is_thorough, named);
        };
        for (name, value) in members(schema).filter(|(name, _)| !DATA.contains(&name.as_str())) {
            let pointer = child(&place.pointer, &name);
            if MAPS.contains(&name.as_str()) {
                members(value).for_each(|(name, inner)| visit(inner, child(&pointer, &name)));
            } else if is_thorough
                || schema.as_array().is_some()
                || APPLICATORS.split(' ').any(|it| it == name)
            {
                visit(value, pointer);
            }
        }
    }
}

/// Returns the reason why `value` has no member for this `step` of a JSON pointer.
fn nothing_at(value: &Json, step: &str) -> &'static str {
    if members(value).any(|(name, _)| name.split_once('/').is_some_and(|it| it.0 == step)) {
        "the document has nothing at this reference; within a name, write / as ~1"
    } else {
        "the document has nothing at this reference"
    }
}

/// Returns the members or items of `value` that can hold a schema, each with its name or index.
fn members(value: &Json) -> impl Iterator<Item = (String, &Json)> {
    let object = if let Json::Object(members) = value { &members.all[..] } else { &[] };
    let items = value.as_array().unwrap_or(&[]).iter().enumerate().filter(|it| it.1.parts() > 0);
    let named = object.iter().filter(|it| it.1.parts() > 0).map(|(name, it)| (name.clone(), it));
    named.chain(items.map(|(index, item)| (format!("{index}"), item)))
}
