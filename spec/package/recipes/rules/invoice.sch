<?xml version="1.0" encoding="UTF-8"?>
<!-- All rules are in included files, as in published rule sets. A tool that skips includes finds nothing to object to. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <ns prefix="ubl" uri="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"/>
  <ns prefix="cac" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"/>
  <ns prefix="cbc" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2"/>
  <include href="amounts.sch"/>
</schema>
