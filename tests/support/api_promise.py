"""An OpenAPI schema as the facts that a program may rely on, in the format of promised_fields.txt."""


def offered(schema):
    """By route, filter or field: its type, whether it is required, whether it may be null, and its values."""
    facts = {}
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()}:{path}"
            bodies = {"takes": operation.get("requestBody", {}), **operation["responses"]}
            facts[route] = [
                f"{role}:{media_type}:{_type(content['schema'])}" if media_type else role
                for role, body in bodies.items()
                if role.startswith("2") or (role == "takes" and body)
                for media_type, content in body.get("content", {"": None}).items()
            ]
            for each in operation.get("parameters", ()):
                if each["in"] == "query":
                    facts[f"{route}?{each['name']}"] = _facts(each["schema"], each.get("required"))
    for name, component in schema["components"]["schemas"].items():
        for field, declared in component["properties"].items():
            facts[f"{name}.{field}"] = _facts(declared, field in component.get("required", ()))
    return facts


def _facts(declared, is_required):
    return [
        _type(declared),
        "required" if is_required else "optional",
        "nullable" if declared.get("nullable") else "not-null",
        *sorted(f"={value}" for value in declared.get("enum", ()) if value is not None),
    ]


def _type(declared):
    if "allOf" in declared:
        return _type(declared["allOf"][0])
    if "$ref" in declared:
        return declared["$ref"].rpartition("/")[2]
    if inner := declared.get("items") or declared.get("additionalProperties"):
        return f"{declared['type']}[{_type(inner)}]"
    if declared.get("format") in ("date", "date-time", "binary"):
        return declared["format"]
    return declared.get("type", "any")
