//! serde, its derive and serde_json: an order, to JSON and back.

use serde::{Deserialize, Serialize};
use serde_json::{json, Value};
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Order<'text, Extra> {
    order_number: u64,
    customer: &'text str,
    parts: Vec<Part>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rush_fee: Option<Price>,
    #[cfg(windows)]
    drive: char,
    #[serde(flatten)]
    extra: Extra,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "shape", rename_all = "snake_case")]
enum Part {
    RoundBar { diameter: f64 },
    Plate { size: (u16, u16), #[cfg_attr(unix, serde(rename = "type"))] metal: Metal },
    Offcut,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Metal {
    Brass,
    Steel(u16),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Price {
    Cents(i64),
    Text(String),
}

fn main() {
    let order = Order {
        order_number: u64::MAX,
        customer: "Zoë",
        parts: vec![Part::RoundBar { diameter: 0.1 + 0.2 }, Part::Plate { size: (30, 40), metal: Metal::Steel(304) }, Part::Offcut],
        rush_fee: Some(Price::Text("ask\t\"first\"".into())),
        extra: BTreeMap::from([("metal".to_string(), Metal::Brass)]),
    };
    let text = serde_json::to_string_pretty(&order).unwrap();
    println!("{text}");
    println!("{}", serde_json::from_str::<Order<_>>(&text).unwrap() == order);

    let mut value: Value = serde_json::from_str(r#"{"a": [1, -2.5e-7, null, "\ud83d\ude00"], "b": {"c": true}}"#).unwrap();
    value["b"]["d"] = json!({ "price": Price::Cents(-5), "list": [1, [2, { "x": null }]] });
    println!("{value} {:?}", value.pointer("/a/1"));

    for text in [r#"{"shape": "tube"}"#, r#"{"shape": "plate", "size": [1, 70000]}"#, r#"{"shape": "round_bar"}"#, "{\n 3"] {
        println!("{}", serde_json::from_str::<Part>(text).unwrap_err());
    }
}
