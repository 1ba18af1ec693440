const reference = document.getElementById("reference");

// Without `validatorUrl: null` the viewer would send the schema's address to an outside service.
SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  validatorUrl: null,
  defaultModelsExpandDepth: -1,
  syntaxHighlight: false,
});
