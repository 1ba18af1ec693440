"""The analyst's credit memo: the program's drafts, with what people have made of them."""
