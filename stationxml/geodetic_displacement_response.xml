<?xml version='1.0' encoding='UTF-8'?>
<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.2">
  <Source>obspy-gnss</Source>
  <Module>obspy-gnss</Module>
  <ModuleURI/>
  <Created>2026-01-01T00:00:00.000000Z</Created>
  <Network code="XX" startDate="2002-11-02T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX">
    <Description>The geodetic displacement response, on a placeholder channel</Description>
    <TotalNumberStations>1</TotalNumberStations>
    <Station code="REF" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_REF">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The elevation is unknown, and given as 0.</Value>
      </Comment>
      <Latitude unit="DEGREES">0.0</Latitude>
      <Longitude unit="DEGREES">0.0</Longitude>
      <Elevation unit="METERS">0.0</Elevation>
      <Site>
        <Name>REF</Name>
      </Site>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_REF__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">1e-08</Latitude>
        <Longitude unit="DEGREES">1e-08</Longitude>
        <Elevation unit="METERS">0.001</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna</Description>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver</Description>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
  </Network>
</FDSNStationXML>
