//! An order workflow. Each state holds the data that exists at that stage, guards consult the shop,
//! and the order is stored as JSON between events, as a web service would between requests.

use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Item {
    name: String,
    cents: u32,
}

/// What all orders share.
struct Shop {
    minimum_cents: u32,
    balance_cents: u32,
}

fn total(items: &[Item]) -> u32 {
    items.iter().map(|item| item.cents).sum()
}

minfsm::machine! {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(rename_all = "snake_case")]
    #[fsm(missing = reject)]
    mealy Order {
        #[derive(Debug)]
        input enum Event { Add(Item), CheckOut, Pay { cents: u32 }, Ship { tracking: String }, Cancel }
        #[derive(Debug, PartialEq)]
        output enum Reply { Total(u32), Due(u32), Receipt { change: u32 }, Parcel(Vec<Item>), Refund(u32) }
        context shop: Shop;
        start Cart { items: Vec::new() };

        Cart { items: Vec<Item> } {
            Add(item) => self / { items.push(item); Reply::Total(total(&items)) },
            CheckOut if total(&items) >= shop.minimum_cents
                => Invoiced { items, paid: 0 } / Due(total(&items)),
            Cancel => Cancelled / Refund(0),
        }
        Invoiced { items: Vec<Item>, paid: u32 } {
            Pay { cents } if cents >= total(&items) - paid
                => Paid { items } / Receipt { change: cents - (total(&items) - paid) },
            Pay { cents } => self / { paid += cents; Reply::Due(total(&items) - paid) },
            Cancel => Cancelled / Refund(paid),
        }
        #[fsm(entry = shop.balance_cents += total(items))]
        Paid { items: Vec<Item> } {
            Ship { tracking } => Shipped { tracking } / Parcel(items),
            Cancel => Cancelled / { shop.balance_cents -= total(&items); Reply::Refund(total(&items)) },
        }
        Shipped { tracking: String } {}
        Cancelled {}
    }
}

/// Loads an order, applies one event and stores the order again. A rejected event changes nothing.
fn handle(
    stored: &mut String,
    event: Event,
    shop: &mut Shop,
) -> Result<Reply, Box<dyn std::error::Error>> {
    let mut order: Order = serde_json::from_str(stored)?;
    let reply = order.step(event, shop)?;
    *stored = serde_json::to_string(&order)?;
    Ok(reply)
}

fn add(name: &str, cents: u32) -> Event {
    Event::Add(Item {
        name: name.to_owned(),
        cents,
    })
}

fn main() -> serde_json::Result<()> {
    let mut shop = Shop {
        minimum_cents: 1000,
        balance_cents: 0,
    };
    let mut stored = serde_json::to_string(&Order::START)?;
    let events = [
        add("tea", 450),
        Event::CheckOut, // below the minimum
        add("pot", 1800),
        Event::CheckOut,
        Event::Pay { cents: 2000 },
        Event::Pay { cents: 500 },
        Event::Ship {
            tracking: "PX-204".to_owned(),
        },
        Event::Cancel, // too late
    ];
    for event in events {
        println!("{event:?}");
        match handle(&mut stored, event, &mut shop) {
            Ok(reply) => println!("    {reply:?}\n    stored {stored}"),
            Err(error) => println!("    refused: {error}"),
        }
    }
    println!("the shop took {} cents", shop.balance_cents);
    Ok(())
}

#[test]
fn a_stored_order_is_paid_in_parts_and_refunded() {
    let mut shop = Shop {
        minimum_cents: 1000,
        balance_cents: 0,
    };
    let mut stored = r#"{"cart":{"items":[{"name":"tea","cents":450}]}}"#.to_owned();
    let mut send = |event| handle(&mut stored, event, &mut shop).ok();
    assert_eq!(send(Event::CheckOut), None);
    assert_eq!(send(add("pot", 1800)), Some(Reply::Total(2250)));
    assert_eq!(send(Event::CheckOut), Some(Reply::Due(2250)));
    assert_eq!(send(Event::Pay { cents: 2000 }), Some(Reply::Due(250)));
    assert_eq!(
        send(Event::Pay { cents: 500 }),
        Some(Reply::Receipt { change: 250 })
    );
    assert_eq!(send(Event::Cancel), Some(Reply::Refund(2250)));
    assert_eq!((stored.as_str(), shop.balance_cents), (r#""cancelled""#, 0));
}
