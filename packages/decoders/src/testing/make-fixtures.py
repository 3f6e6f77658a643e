"""Writes fixtures.json: records as Confluent's Python serializers write them, and their schemas.

    pip install 'confluent-kafka[avro,protobuf,schemaregistry]' grpcio-tools
    python make-fixtures.py > fixtures.json

Python registers a Protobuf schema as a binary descriptor, and a registry serves it as text. The
text here is the source that was compiled.
"""
import datetime as dt
import json
import pathlib
import sys
import tempfile
from decimal import Decimal

from confluent_kafka.schema_registry import Schema, SchemaReference, SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroSerializer
from confluent_kafka.schema_registry.confluent.type import decimal_pb2
from confluent_kafka.schema_registry.protobuf import ProtobufSerializer, decimal_to_protobuf
from confluent_kafka.serialization import MessageField, SerializationContext
from google.protobuf import descriptor_pb2, timestamp_pb2, wrappers_pb2
from google.type import date_pb2, money_pb2
from grpc_tools import protoc

client = SchemaRegistryClient.new_client({"url": "mock://fixtures"})
replies, records = {}, {}
AT = dt.datetime(2024, 3, 4, 6, 0, 0, 123999, dt.timezone.utc)
BIG_ID = 2**53 + 1


def reference(name, subject):
    return {"name": name, "subject": subject, "version": 1}


def keep(name, serializer, value, reply):
    data = serializer(value, SerializationContext(name, MessageField.VALUE))
    replies[f"/schemas/ids/{int.from_bytes(data[1:5], 'big')}"] = reply
    records[name] = data.hex()


def record(name, **fields):
    fields = [{"name": field, "type": type} for field, type in fields.items()]
    return {"type": "record", "name": f"firm.{name}", "fields": fields}


def logical(type, name, **more):
    return {"type": type, "logicalType": name, **more}


def avro(name, schema, value, references=()):
    text = json.dumps(schema)
    serializer = AvroSerializer(client, Schema(text, "AVRO", [SchemaReference(**r) for r in references]))
    keep(name, serializer, value, {"schema": text, **({"references": references} if references else {})})


listing = json.dumps(record("Listing", ticker="string"))
client.register_schema("listing", Schema(listing, "AVRO"))
replies["/subjects/listing/versions/1"] = {"schema": listing}
fill = record(
    "Fill",
    execId="long",
    listing="firm.Listing",
    side={"type": "enum", "name": "Side", "symbols": ["BUY", "SELL", "CROSS"]},
    qty=["null", "int", "double"],
    px=["null", logical("bytes", "decimal", precision=12, scale=4)],
    at=logical("long", "timestamp-micros"),
    local=logical("long", "local-timestamp-millis"),
    expires=logical("long", "timestamp-millis"),
)
sale = dict(execId=BIG_ID, listing={"ticker": "A"}, side="SELL", qty=30, px=Decimal("101.1"), at=AT,
            local=dt.datetime(2024, 3, 4, 1, 0), expires=2**63 - 1)
for name, changes in {
    "avroSale": {},
    "avroUnpriced": dict(execId=-7, side="BUY", qty=2.5, px=None),
    "avroNegative": dict(px=Decimal("-37.63")),
    "avroCross": dict(side="CROSS"),
}.items():
    avro(name, fill, {**sale, **changes}, [reference("firm.Listing", "listing")])

fixed = {**logical("fixed", "decimal", precision=18, scale=2), "name": "Cents", "size": 8}
marks = record("Marks", day=logical("int", "date"), prices={"type": "map", "values": fixed})
avro("avroMarks", marks, dict(day=dt.date(2024, 3, 4), prices={"A": Decimal("101.25"), "B": Decimal("-0.01")}))
avro("avroKey", record("Key", ticker="string"), {"ticker": "B"})
avro("avroList", record("Ladder", levels={"type": "array", "items": "double"}), {"levels": [1.5]})
either = [record("Beat", n="int"), record("Last", ticker="string", px="double")]
avro("avroBeat", either, ("firm.Beat", {"n": 1}))
avro("avroLast", either, ("firm.Last", {"ticker": "A", "px": 102.0}))

PROTOS = {
    "firm/units.proto": """syntax = "proto3";
package firm;
import "google/protobuf/descriptor.proto";
extend google.protobuf.FieldOptions { string unit = 50001; }
message Venue { string mic = 1; }
""",
    "firm/listing.proto": """syntax = "proto3";
package firm;
import "firm/units.proto";
message Listing { string ticker = 1; Venue venue = 2; }
""",
    "firm/feed.proto": """syntax = "proto3";
package firm;
import "confluent/type/decimal.proto";
import "firm/listing.proto";
import "firm/units.proto";
import "google/protobuf/timestamp.proto";
import "google/protobuf/wrappers.proto";
import "google/type/date.proto";
import "google/type/money.proto";
enum Side { BUY = 0; SELL = 1; }
message Quote {
  Listing listing = 1;
  double last_px = 2 [(unit) = "USD"];
  double bid = 3;
  double ask = 4;
  .google.protobuf.Timestamp at = 5;
  optional double settle = 6;
  google.protobuf.DoubleValue fixing = 7;
}
message Beat { int32 n = 1; }
message Desk {
  enum Way { WAY_UNSPECIFIED = 0; LONG = 1; SHORT = 2; }
  message Holding { string ticker = 1; sint64 qty = 2; Way way = 3; }
  message Fill {
    uint64 exec_id = 1;
    string ticker = 2;
    Side side = 3;
    int64 qty = 4;
    confluent.type.Decimal px = 5;
    google.type.Money cost = 6;
    fixed64 at_ns = 7;
    bool busted = 8;
  }
  oneof body { Beat beat = 1; Holding holding = 2; }
}
message Marks { google.type.Date day = 1; map<string, double> prices = 2; }
""",
    "firm/old.proto": """syntax = "proto2";
package firm.old;
message Lot { required string ticker = 1; optional int32 qty = 2 [default = 100]; optional double px = 3; }
""",
}
folder = pathlib.Path(tempfile.mkdtemp())
(folder / "firm").mkdir()
for name, text in PROTOS.items():
    (folder / name).write_text(text)
# Confluent's package has its Decimal compiled only.
imports = descriptor_pb2.FileDescriptorSet()
for module in (decimal_pb2, date_pb2, money_pb2, descriptor_pb2, timestamp_pb2, wrappers_pb2):
    module.DESCRIPTOR.CopyToProto(imports.file.add())
(folder / "imports").write_bytes(imports.SerializeToString())
flags = [f"-I{folder}", f"--descriptor_set_in={folder}/imports", f"--python_out={folder}"]
assert protoc.main(["protoc", *flags, *PROTOS]) == 0
sys.path.insert(0, str(folder))
sys.modules["confluent"] = sys.modules["confluent_kafka.schema_registry.confluent"]
sys.modules["confluent.type"] = sys.modules["confluent_kafka.schema_registry.confluent.type"]
from firm import feed_pb2 as feed, old_pb2 as old


def proto_reply(file):
    names = [name for name in PROTOS if f'import "{name}"' in PROTOS[file]]
    return {"schemaType": "PROTOBUF", "schema": PROTOS[file], "references": [reference(n, n) for n in names]}


for file in ("firm/units.proto", "firm/listing.proto"):
    replies[f"/subjects/{file.replace('/', '%2F')}/versions/1"] = proto_reply(file)

A, B = {"ticker": "A"}, {"ticker": "B"}
for name, message in {
    "protoQuote": feed.Quote(listing=A, last_px=102.0, at=AT),
    "protoMid": feed.Quote(listing=B, bid=49.5, ask=50.5, at=AT),
    "protoZero": feed.Quote(listing=A, last_px=0, at=AT, settle=0, fixing={"value": 0}),
    "protoUndated": feed.Quote(listing=A, last_px=102.0),
    "protoBeat": feed.Beat(n=1),
    "protoBuy": feed.Desk.Fill(exec_id=2**64 - 1, ticker="B", side="BUY", qty=40,
                               px=decimal_to_protobuf(Decimal("50.05"), 2),
                               cost={"units": -1, "nanos": -50_000_000}, at_ns=1709532000123999999),
    "protoFlat": feed.Desk.Holding(ticker="A", qty=0),
    "protoNoWay": feed.Desk.Holding(ticker="A", qty=5),
    "protoInBeat": feed.Desk(beat={}),
    "protoInHolding": feed.Desk(holding={"ticker": "A", "qty": -5}),
    "protoMarks": feed.Marks(day={"year": 2024, "month": 3, "day": 4}, prices={"A": 101.25}),
    "protoOld": old.Lot(ticker="A"),
}.items():
    keep(name, ProtobufSerializer(type(message), client), message, proto_reply(message.DESCRIPTOR.file.name))

print(json.dumps({"replies": replies, "records": records}, indent=2))
