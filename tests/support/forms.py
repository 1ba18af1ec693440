"""A page's form as a browser would send it."""

from html.parser import HTMLParser


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.open = [], None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append({})
        elif tag == "input" and "name" in given:
            values = self.forms[-1].setdefault(given["name"], [])
            if given.get("type") not in ("checkbox", "radio"):
                values.append(given.get("value") or "")
            elif "checked" in given:
                values.append(given.get("value", "on"))
        elif tag in ("select", "textarea") and "name" in given:
            self.open = (tag, given["name"])
            self.forms[-1][given["name"]] = [""] if tag == "textarea" else []
        elif tag == "option" and self.open and ("selected" in given or not self.forms[-1][self.open[1]]):
            self.forms[-1][self.open[1]] = [given.get("value") or ""]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.forms[-1][self.open[1]] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def form_with(response, field):
    """The data of the last form that has this field."""
    parser = _Forms()
    parser.feed(response.text)
    return next(form for form in reversed(parser.forms) if field in form)
