"""One file for each null model or generator. Each joins the stages in its own way."""
